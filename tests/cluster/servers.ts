import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { freePort } from '../support/world-process.ts';
import { until } from '../support/world.ts';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';

/** Debian keeps PostgreSQL's programs off the path. */
function postgresProgram(name: string) {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).map(Number) : [];
  return versions.length > 0 ? join(DEBIAN_POSTGRES, String(Math.max(...versions)), 'bin', name) : name;
}

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  const idOf = (flag: string) => Number(execFileSync('id', [flag, 'nobody']));
  return process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
}

/** A server process that can be stopped with `signal` and started again. It is up once it has printed `ready`. */
async function supervise(command: string, args: string[], options: object, ready: RegExp, signal: NodeJS.Signals) {
  let stop = async () => {};
  async function start() {
    const child = spawn(command, args, options);
    await once(child, 'spawn');
    const exited = once(child, 'exit');
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
    stop = async () => void (child.kill(signal), await exited);
    await until(`${command} is up`, () => ready.test(output) || child.exitCode !== null);
    if (child.exitCode !== null) throw new Error(`${command} did not start:\n${output}`);
  }
  await start();
  return { start, stop: () => stop() };
}

/** `stop` is PostgreSQL's immediate shutdown, after which it has to recover as from a crash. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'wicket-postgres-'));
  const user = unprivileged();
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { cwd: folder, env: { PATH: process.env.PATH, LC_ALL: 'C' }, ...user };
  execFileSync(
    postgresProgram('initdb'),
    ['-D', folder, '-U', 'wicket', '-A', 'trust', '-E', 'UTF8', '--no-sync'],
    options,
  );
  const port = await freePort();
  const args = ['-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', ''];
  const server = await supervise(postgresProgram('postgres'), args, options, /ready to accept connections/, 'SIGQUIT');
  const urlOf = (database: string) => `postgres://wicket:a-database-password@127.0.0.1:${port}/${database}`;
  return {
    ...server,
    /** Gives the new database's URL. */
    async createDatabase(name: string) {
      const client = new pg.Client(urlOf('postgres'));
      await client.connect();
      await client.query(`create database ${name}`).finally(() => client.end());
      return urlOf(name);
    },
    close: () => server.stop().then(() => rmSync(folder, { recursive: true })),
  };
}

export async function startRedis() {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', ''];
  return {
    ...(await supervise('redis-server', args, {}, /Ready to accept/, 'SIGKILL')),
    url: `redis://127.0.0.1:${port}`,
  };
}

/** One address that takes turns among `targets`, which a test changes to choose who is asked. */
export async function startBalancer() {
  let turn = 0;
  const balancer = { targets: [] as string[], url: '', close: () => server.close().closeAllConnections() };
  const server = createServer((incoming, outgoing) => {
    const target = balancer.targets[turn++ % balancer.targets.length];
    if (!target) return void outgoing.writeHead(503).end();
    const onward = request(
      target + incoming.url,
      { method: incoming.method, headers: incoming.headers, agent: false },
      (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(onward.on('error', () => outgoing.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  balancer.url = `http://127.0.0.1:${server.address().port}`;
  return balancer;
}
