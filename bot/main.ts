import type { Keypair } from '@solana/web3.js';
import type { Logger } from 'pino';
import { type App, type AppParts, startApp } from './app.ts';
import { systemClock } from './clock.ts';
import { operatorWarning } from './ops/checks.ts';
import { explainUnwritable } from './ops/data-folder.ts';
import { withDeadline } from './ops/deadline.ts';
import { createLog, createScrub, reasonOf } from './ops/log.ts';
import { loadOperator } from './ops/operator.ts';
import { Teardown } from './ops/teardown.ts';
import { PROGRAM_ID } from './sale/index.ts';
import { readSettings, type Settings, withEnvFile } from './settings.ts';
import { type Database, openPostgres } from './store/database.ts';
import { lockFolder } from './store/folder-lock.ts';
import { folderOf } from './store/folder.ts';

type Surroundings = Pick<AppParts, 'clock' | 'rpcUrls' | 'telegram' | 'extraRoutes' | 'pageScripts'>;

/** Under the half minute that supervisors commonly allow before they kill. */
const STOP_TIMEOUT_MS = 25_000;

const lockData = (settings: Settings): Promise<() => Promise<void>> =>
  lockFolder(folderOf(settings)).catch((error: unknown) => {
    throw explainUnwritable(settings.DATA_DIR, error);
  });

async function openDatabase(settings: Settings, log: Logger): Promise<Database> {
  if (!settings.DATABASE_URL) return (await import('./store/embedded.ts')).openEmbedded(folderOf(settings));
  return openPostgres(settings.DATABASE_URL, (err) => log.warn({ err }, 'Lost a database connection')).catch(
    (error: unknown) => {
      throw new Error(`Cannot use the database (${reasonOf(error)}). Check DATABASE_URL.`);
    },
  );
}

async function openSurroundings(settings: Settings, operator: Keypair, teardown: Teardown): Promise<Surroundings> {
  const real = 'BOT_TOKEN' in settings ? { token: settings.BOT_TOKEN, apiRoot: settings.TELEGRAM_API_ROOT } : undefined;
  if ('RPC_URL' in settings) return { clock: systemClock, rpcUrls: settings.RPC_URL, telegram: real! };
  const { openSandbox } = await import('./sandbox/index.ts');
  const sandbox = await openSandbox({
    directory: folderOf(settings),
    programId: settings.PROGRAM_ID ?? PROGRAM_ID,
    operator: operator.publicKey,
    localTelegram: !real,
  });
  teardown.add(() => sandbox.close());
  const { clock, routes: extraRoutes, pageScripts } = sandbox;
  return { clock, rpcUrls: [sandbox.rpcUrl], telegram: real ?? sandbox.telegram!, extraRoutes, pageScripts };
}

async function start(settings: Settings, operator: Keypair, log: Logger, teardown: Teardown): Promise<App> {
  if (!settings.DATABASE_URL || !('RPC_URL' in settings)) teardown.add(await lockData(settings));
  const surroundings = await openSurroundings(settings, operator, teardown);
  const database = await openDatabase(settings, log);
  teardown.add(() => database.close());
  const app = await startApp({ settings, log, operator, database, ...surroundings });
  teardown.add(() => app.stop());
  return app;
}

async function greet({ services, port }: App): Promise<void> {
  const { settings, me, cluster, links, operator, wicket } = services;
  const warning = operatorWarning(operator.publicKey, await wicket.connection.getBalance(operator.publicKey));
  if (warning) console.error(`warning: ${warning}`);
  if (settings.mode !== 'sandbox') {
    console.log(`@${me.username} is running on the ${cluster.name} cluster, at ${links.origin} (port ${port}).`);
  }
  if (!('RPC_URL' in settings)) console.log(`The sandbox is ready: open http://127.0.0.1:${port}/sandbox`);
}

/** A second signal finds no handler, and so ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGTERM', stop).off('SIGINT', stop);
      resolve();
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}

/** Runs the product until SIGTERM or SIGINT, then finishes the work in hand. */
export async function serve({ port }: { port?: number } = {}): Promise<void> {
  const settings = readSettings({ ...withEnvFile(process.env), ...(port !== undefined && { PORT: String(port) }) });
  const operator = loadOperator(settings);
  const scrub = createScrub(settings, operator);
  const log = createLog(settings.LOG_LEVEL, scrub);
  // Node's own report would print an error's fields unscrubbed.
  process.on('unhandledRejection', (err) => log.error({ err }, 'A failure went unhandled'));
  process.on('uncaughtException', (err) => {
    log.fatal({ err }, 'Stopping at once');
    process.exit(1);
  });

  const teardown = new Teardown();
  const stopped = stopSignal();
  try {
    await greet(await start(settings, operator, log, teardown));
    await stopped;
  } catch (error) {
    // eslint-disable-next-line preserve-caught-error -- The cause may hold a secret.
    throw new Error(scrub(error instanceof Error ? error.message : String(error)));
  } finally {
    await withDeadline(STOP_TIMEOUT_MS, teardown.run()).catch((err: unknown) => {
      log.error({ err }, 'Did not stop cleanly. The next start takes up what was left');
      process.exit(1);
    });
  }
}
