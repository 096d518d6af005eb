import type { Keypair } from '@solana/web3.js';
import { createApi } from '../../botapi/client.ts';
import { systemClock } from '../../clock.ts';
import { PROGRAM_ID } from '../../sale/index.ts';
import { type Env, readSettings, type Settings } from '../../settings.ts';
import { createScrub } from '../log.ts';
import { loadOperator } from '../operator.ts';
import { checkDeployment, checkFeeWallet, checkNodes, checkOperator, connectOnce } from './chain.ts';
import { chatFindings } from './chats.ts';
import { examine, type Finding, ok } from './finding.ts';
import { checkBot, checkDatabase, checkPublicUrl, checkRedis } from './servers.ts';

const MODES: Record<Settings['mode'], string> = {
  sandbox: 'The sandbox. Set BOT_TOKEN, RPC_URL and PUBLIC_URL to serve a real cluster.',
  rehearsal: "Real Telegram with the sandbox's chain.",
  polling: 'A real cluster, with long polling.',
  webhook: 'A real cluster, with a webhook.',
};

function checksOf(settings: Settings, operator: Keypair): Promise<Finding | Finding[]>[] {
  const { DATABASE_URL, REDIS_URL, PUBLIC_URL, PROGRAM_ID: programId = PROGRAM_ID } = settings;
  const checks: Promise<Finding | Finding[]>[] = [examine('settings', () => ok(MODES[settings.mode]))];
  if (DATABASE_URL) checks.push(examine('database', () => checkDatabase(DATABASE_URL)));
  if (REDIS_URL) checks.push(examine('redis', () => checkRedis(REDIS_URL)));
  if ('BOT_TOKEN' in settings) {
    const api = createApi({ token: settings.BOT_TOKEN, apiRoot: settings.TELEGRAM_API_ROOT });
    checks.push(
      examine('bot', () => checkBot(api, systemClock.now())),
      chatFindings(settings, api),
    );
  }
  if ('RPC_URL' in settings) {
    const { RPC_URL, RPC_RATE } = settings;
    const connection = connectOnce(RPC_URL, RPC_RATE);
    // One after another, so that the checks stay within the plan together.
    const cluster = examine('cluster', () => checkNodes(RPC_URL, programId, RPC_RATE));
    checks.push(
      cluster,
      cluster.then(() => examine('program', () => checkDeployment(connection, programId))),
      cluster.then(() => examine('operator', () => checkOperator(connection, operator.publicKey))),
    );
    const { SETUP_FEE, FEE_WALLET } = settings;
    if (SETUP_FEE && FEE_WALLET) {
      checks.push(cluster.then(() => examine('fee wallet', () => checkFeeWallet(connection, FEE_WALLET, SETUP_FEE))));
    }
  }
  if (PUBLIC_URL) checks.push(examine('public URL', () => checkPublicUrl(PUBLIC_URL)));
  return checks;
}

/** Checks all that `wicket serve` would use. Its only change is to make the operator's key if there is none yet. */
export async function diagnose(env: Env): Promise<Finding[]> {
  let settings: Settings;
  let operator: Keypair;
  try {
    settings = readSettings(env);
    operator = loadOperator(settings);
  } catch (error) {
    return (error as Error).message.split('\n').map((message) => ({ check: 'settings', status: 'failure', message }));
  }
  const scrub = createScrub(settings, operator);
  const findings = await Promise.all(checksOf(settings, operator));
  return findings.flat().map((finding) => ({ ...finding, message: scrub(finding.message) }));
}
