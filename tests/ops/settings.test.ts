import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { assetPath } from '../../bot/assets.ts';
import { createLog, createScrub } from '../../bot/ops/log.ts';
import { loadOperator } from '../../bot/ops/operator.ts';
import { readSettings, withEnvFile } from '../../bot/settings.ts';

const BOT_TOKEN = '123456:made-up-token-made-up-token';
const LIVE = { BOT_TOKEN, RPC_URL: 'https://rpc.example.com', PUBLIC_URL: 'https://sale.example.com' };
const WEBHOOK = { ...LIVE, WEBHOOK_SECRET: 'a-webhook-secret-of-ours' };
const folder = mkdtempSync(join(tmpdir(), 'wicket-settings-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe('settings', () => {
  test.each([
    ['sandbox', { BOT_TOKEN: ' ', RPC_URL: '' }],
    ['rehearsal', { BOT_TOKEN }],
    ['polling', LIVE],
    ['webhook', WEBHOOK],
  ])('choose the mode %s', (mode, env) => expect(readSettings(env)).toMatchObject({ mode, PORT: 8080 }));

  test('take a list of nodes, and a trailing slash', () => {
    const env = { ...LIVE, RPC_URL: 'https://a.example/x, https://b.example', PUBLIC_URL: 'https://Sale.example.com/' };
    expect(readSettings(env)).toMatchObject({
      RPC_URL: ['https://a.example/x', 'https://b.example'],
      PUBLIC_URL: 'https://sale.example.com',
    });
  });

  test.each([
    [{ ...LIVE, BOT_TOKEN: undefined }, /^BOT_TOKEN is missing: it must be the token that @BotFather/],
    [{ ...LIVE, BOT_TOKEN: 'not-the-value' }, /^BOT_TOKEN must be/],
    [{ ...LIVE, PUBLIC_URL: undefined }, /^PUBLIC_URL is missing/],
    [{ ...LIVE, PUBLIC_URL: 'http://localhost:8080' }, /^PUBLIC_URL .*not localhost/],
    [{ ...LIVE, PUBLIC_URL: 'http://sale.example.com' }, /^PUBLIC_URL must be an https address/],
    [{ ...LIVE, PUBLIC_URL: 'https://example.com/wicket' }, /^PUBLIC_URL .*no path/],
    [{ ...LIVE, RPC_URL: 'not-the-value' }, /^RPC_URL must be/],
    [{ ...WEBHOOK, WEBHOOK_SECRET: 'not-the-value' }, /^WEBHOOK_SECRET must be 16 to 256/],
    [{ ...WEBHOOK, PUBLIC_URL: 'https://sale.example.com:3000' }, /^PUBLIC_URL must be https on port 443/],
    [{ HOST: '0.0.0.0' }, /^HOST must be 127.0.0.1 for the sandbox/],
    [{ PORT: '80a' }, /^PORT must be a whole number from 0 to 65535/],
    [{ PROGRAM_ID: 'not-the-value' }, /^PROGRAM_ID must be a Solana address/],
    [{ DATABASE_URL: 'mysql://not-the-value' }, /^DATABASE_URL must be a URL that starts with postgres/],
    [{ DATABASE_URL: 'postgres://wicket:not-the-value#1@db/wicket' }, /^DATABASE_URL .*password percent-encoded/],
    [{ TRUSTED_PROXIES: '10.0.0.0/99' }, /^TRUSTED_PROXIES must be/],
    [{ ACTION_IDENTITY_SECRET: '[not-the-value' }, /^ACTION_IDENTITY_SECRET must be a secret key/],
  ])('refuse %j in one line that quotes no value', (env, line) => {
    expect(() => readSettings(env)).toThrow(line);
    expect(() => readSettings(env)).not.toThrow(/\n|not-the-value/);
  });

  test('come from .env, under the environment', () => {
    writeFileSync(join(folder, '.env'), '# Ours\nPORT=1\nLOG_LEVEL="debug"\n');
    expect(readSettings(withEnvFile({ PORT: '2' }, join(folder, '.env')))).toMatchObject({
      PORT: 2,
      LOG_LEVEL: 'debug',
    });
  });

  test('are all explained in .env.example', () => {
    const explained = readFileSync(assetPath('.env.example'), 'utf8').match(/(?<=^#)[A-Z_]+(?==)/gm);
    const read = readFileSync(assetPath('bot/settings.ts'), 'utf8').match(/\b[A-Z_]{4,}(?=:)/g);
    expect(explained.sort()).toEqual([...new Set(read)].sort());
  });
});

describe("the operator's key", () => {
  const key = Keypair.generate();
  const load = (OPERATOR_KEYPAIR?: string) =>
    loadOperator(readSettings({ DATA_DIR: join(folder, 'data'), OPERATOR_KEYPAIR })).publicKey;

  test('is made once, for its owner alone', () => {
    expect(load()).toEqual(load());
    expect(statSync(join(folder, 'data/operator.json')).mode & 0o777).toBe(0o600);
  });

  test('that cannot be read is not called lost', () => {
    const DATA_DIR = join(folder, 'unreadable');
    mkdirSync(join(DATA_DIR, 'operator.json'), { recursive: true });
    expect(() => loadOperator(readSettings({ DATA_DIR }))).toThrow(/^Cannot read .*operator\.json \(EISDIR\)/);
  });

  test('is a path, base58 or a JSON array', () => {
    const array = JSON.stringify([...key.secretKey]);
    writeFileSync(join(folder, 'key.json'), `${array}\n`);
    for (const form of [join(folder, 'key.json'), bs58.encode(key.secretKey), array])
      expect(load(form)).toEqual(key.publicKey);
    expect(() => load(array.slice(0, -9))).toThrow(/^OPERATOR_KEYPAIR must be [^\d]*58[^\d]*$/);
  });
});

test('the log holds no secret, wherever in a line it stands', () => {
  const operator = Keypair.generate();
  const env = {
    ...WEBHOOK,
    RPC_URL: 'https://a.example/?api-key=key-in-the-query,https://b.example/v2/key-in-the-path',
    DATABASE_URL: 'postgres://wicket:pw1@db.example/wicket',
    REDIS_URL: 'redis://:redis-password@cache.example',
  };
  const lines = [];
  const log = createLog('info', createScrub(readSettings(env), operator), { write: (line) => lines.push(line) });
  const err = new Error('Failed query: select\nparams: typed-by-someone', {
    cause: new Error(`GET /bot${BOT_TOKEN}/getMe`),
  });
  log.error({ err, env, key: [...operator.secretKey] }, `The key is ${bs58.encode(operator.secretKey)}`);

  const secrets = /made-up-token|key-in-the|pw1|redis-password|webhook-secret|typed-by-someone|\d+,\d+,\d+/;
  expect(lines[0]).not.toMatch(secrets);
  expect(JSON.parse(lines[0])).toMatchObject({
    msg: 'The key is [hidden]',
    err: { cause: { message: 'GET /bot123456:[hidden]/getMe' } },
  });
});
