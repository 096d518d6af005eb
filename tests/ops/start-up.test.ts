import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { startApp } from '../../bot/app.ts';
import { createLog } from '../../bot/ops/log.ts';
import { readSettings } from '../../bot/settings.ts';
import { startFaultyRpc } from '../support/chain-faults.ts';
import { startChain } from '../support/chain.ts';
import { keypairFile, scratch, scratchFile, wicket } from '../support/cli.ts';
import { spawnServer } from '../support/world-process.ts';
import { startWorld, type World } from '../support/world.ts';

const WRONG_TOKEN = '42:a-token-that-telegram-never-gave';
let world: World;
let deadNode;

beforeAll(async () => {
  world = await startWorld({ manualTicks: true });
  await world.createSale();
  deadNode = await startFaultyRpc(world.chain.url);
  deadNode.fail({ status: 403 });
});
afterAll(() => world.close().then(deadNode.stop));

describe('starting', () => {
  function start(parts, env = {}) {
    const { clock, database, operator, telegram, chain } = world;
    const settings = readSettings({ PORT: '0', ...env });
    const log = createLog('silent', String);
    return startApp({
      settings,
      log,
      clock,
      database,
      operator,
      telegram,
      rpcUrls: [chain.url],
      manualTicks: true,
      ...parts,
    });
  }

  test('names a port that is taken', async () => {
    await expect(start({}, { PORT: new URL(world.url).port })).rejects.toThrow(/^Port \d+ is in use\. Choose another/);
  });

  test('names a token that Telegram refuses', async () => {
    const telegram = { token: WRONG_TOKEN, apiRoot: world.telegram.apiRoot };
    await expect(start({ telegram })).rejects.toThrow(/^Telegram does not accept BOT_TOKEN/);
  });

  test('names a node that does not serve, without its key', async () => {
    const starting = start({ rpcUrls: [`${deadNode.url}/?api-key=the-rpc-key`] });
    await expect(starting).rejects.toThrow(/^Cannot reach the cluster: check RPC_URL/);
    await expect(starting).rejects.not.toThrow(/the-rpc-key/);
  });

  test('names a cluster without the program', async () => {
    const PROGRAM_ID = Keypair.generate().publicKey.toBase58();
    await expect(start({}, { PROGRAM_ID })).rejects.toThrow(
      /^This cluster has no program at \w+\. Run `wicket deploy`/,
    );
  });

  test("refuses another deployment's open sales, and a key that it made for itself", async () => {
    const programId = Keypair.generate().publicKey;
    const other = await startChain({ programId });
    const moved = start({ rpcUrls: [other.url] }, { PROGRAM_ID: programId.toBase58() }).finally(other.stop);
    await expect(moved).rejects.toThrow(/^This database has open sales of the program/);
    await expect(start({ operator: Keypair.generate() })).rejects.toThrow(/Set OPERATOR_KEYPAIR to that key/);
  });

  test.each(['its own', 'a given'])('names a DATA_DIR that cannot be written, with %s key', async (whose) => {
    const OPERATOR_KEYPAIR = whose === 'a given' ? keypairFile(world.operator) : '';
    const server = spawnServer(scratch, { PORT: '0', DATA_DIR: scratchFile('not-a-folder', ''), OPERATOR_KEYPAIR });
    expect(await server.exited).toBe(1);
    expect(server.output).toMatch(/^error: Cannot write in .*not-a-folder \(E[A-Z]+\)\. .*DATA_DIR.*\n$/);
  });

  test('leaves metrics and the webhook off unless they are configured', async () => {
    expect((await fetch(`${world.url}/metrics`)).status).toBe(404);
    expect((await fetch(`${world.url}/telegram`, { method: 'POST', body: '{}' })).status).toBe(404);
  });
});

describe('wicket doctor', () => {
  async function doctor(more = {}) {
    const env = {
      BOT_TOKEN: world.telegram.token,
      TELEGRAM_API_ROOT: world.telegram.apiRoot,
      RPC_URL: world.chain.url,
      PUBLIC_URL: world.url,
      OPERATOR_KEYPAIR: bs58.encode(world.operator.secretKey),
      DATA_DIR: scratch,
      ...more,
    };
    // Health counts the time since the jobs last looked for work, and here they look only when told to.
    await world.tick();
    const result = await wicket(['doctor', '--json'], { env });
    const lines = result.json.findings.map(({ check, status, message }) => [check, `${status}: ${message}`]);
    return { ...result, of: Object.fromEntries(lines) };
  }

  test('passes a sound set-up', async () => {
    const { code, of } = await doctor();
    expect(of).toEqual({
      settings: 'ok: A real cluster, with long polling.',
      bot: 'ok: @WicketSandboxBot.',
      cluster: 'ok: local, through 1 node.',
      program: expect.stringMatching(/^ok: \w+ is this release's/),
      operator: expect.stringMatching(/^ok: \w+ has 1\.\d+ SOL/),
      'public URL': expect.stringMatching(/^warning: Wicket answers .* no phone can reach/),
    });
    expect(code).toBe(0);
  });

  test('reports every fault at once, and no secret', async () => {
    const { code, of, stdout, stderr } = await doctor({
      BOT_TOKEN: WRONG_TOKEN,
      RPC_URL: `${world.chain.url},${deadNode.url}/the-rpc-key`,
      PROGRAM_ID: Keypair.generate().publicKey.toBase58(),
      OPERATOR_KEYPAIR: '',
      PUBLIC_URL: world.telegram.apiRoot,
    });
    expect(of).toMatchObject({
      bot: expect.stringMatching(/^failure: Telegram does not accept/),
      cluster: expect.stringMatching(/^failure: Cannot reach the cluster/),
      program: expect.stringMatching(/^failure: This cluster has no program/),
      operator: expect.stringMatching(/^warning: The operator has no SOL.*Send 0\.05 SOL to/),
      'public URL': expect.stringMatching(/^failure: .* but not as Wicket/),
    });
    expect([code, stderr]).toEqual([1, 'error: 4 checks failed.\n']);
    expect(stdout).not.toMatch(/the-rpc-key|never-gave/);
  });

  test('stops at settings that cannot be read', async () => {
    const { code, of } = await doctor({ PUBLIC_URL: '' });
    expect([code, of]).toEqual([1, { settings: expect.stringMatching(/^failure: PUBLIC_URL is missing/) }]);
  });
});
