import { openPostgres } from '../../bot/store/database.ts';
import { enqueue } from '../../bot/store/outbox.ts';
import { findSale } from '../../bot/store/sales.ts';
import { wicket } from '../support/cli.ts';
import { auditedSale } from '../support/world-audit.ts';
import { type ServerProcess, startSurroundings, type Surroundings } from '../support/world-process.ts';
import { until } from '../support/world.ts';
import { startBalancer, startPostgres, startRedis } from './servers.ts';

const WEBHOOK_SECRET = 'the-secret-of-the-webhook';
const REQUESTS_PER_MINUTE = 200;
let around: Surroundings;
let replicas: ServerProcess[];
let postgres, redis, balancer, database, env;

const startReplica = () => around.spawn(env).ready();
const routeTo = (...chosen: ServerProcess[]) => void (balancer.targets = chosen.map(({ url }) => url));
const healthOf = async ({ url }) => (await fetch(`${url}/healthz`)).json();
const allHealthy = () =>
  until('both are healthy', async () =>
    (await Promise.all(replicas.map(healthOf))).every(({ status }) => status === 'ok'),
  );
const count = (chat, pattern: RegExp) => chat.messages.filter(({ text }) => pattern.test(text)).length;

beforeAll(async () => {
  [postgres, redis, balancer, around] = [
    await startPostgres(),
    await startRedis(),
    await startBalancer(),
    await startSurroundings(),
  ];
  env = {
    DATABASE_URL: await postgres.createDatabase('replicas'),
    REDIS_URL: redis.url,
    PUBLIC_URL: balancer.url,
    WEBHOOK_SECRET,
    TRUSTED_PROXIES: '127.0.0.1',
    REQUESTS_PER_MINUTE: String(REQUESTS_PER_MINUTE),
  };
  // Both meet an empty database at once, so they contend for the migration.
  replicas = await Promise.all([startReplica(), startReplica()]);
  database = await openPostgres(env.DATABASE_URL, () => {});
});

beforeEach(() => (routeTo(...replicas), allHealthy()));

afterEach(() => {
  const secrets = [
    WEBHOOK_SECRET,
    'a-database-password',
    around.env.OPERATOR_KEYPAIR,
    around.telegram.token.split(':')[1],
  ];
  for (const secret of secrets) expect(replicas.map(({ output }) => output).join()).not.toContain(secret);
});

afterAll(async () => {
  await Promise.all([around?.close(), database?.close(), redis?.stop(), balancer?.close()]);
  await postgres?.close();
});

async function expectExact(sale) {
  await sale.swept();
  await sale.expectExactRecords(database.db);
  await sale.expectExactBalances();
}

test('the webhook takes nothing without its secret', async () => {
  const post = (secret: string, body: string) =>
    fetch(`${balancer.url}/telegram`, { method: 'POST', body, headers: { 'x-telegram-bot-api-secret-token': secret } });
  expect((await post('wrong', '{"update_id":1}')).status).toBe(401);
  expect((await post(WEBHOOK_SECRET, 'not an update')).status).toBe(400);
});

test('the doctor finds the database, Redis and the public address', async () => {
  const { code, stdout } = await wicket(['doctor'], { env: { ...around.env, ...env } });
  expect(stdout).toMatch(/ok +database +PostgreSQL \d+[^]*ok +redis[^]*Wicket answers at/);
  expect(code).toBe(0);
});

test('a conversation that one replica began continues on the other', async () => {
  const seller = around.telegram.person('Seller');
  const wallet = await around.chain.wallet();
  await around.chain.mintTo(await around.chain.createMint({ name: 'Wif', symbol: 'WIF' }), wallet.publicKey, 10n ** 9n);
  routeTo(replicas[0]);
  await seller.send('/newsale');
  await seller.press('Simple');
  await seller.sees(/wallet/i);

  expect(await replicas[0].signal('SIGTERM')).toBe(0);
  routeTo(replicas[1]);
  await seller.send(wallet.publicKey.toBase58());
  await seller.button(/WIF/).finally(async () => (replicas[0] = await startReplica()));
});

test('updates that reach both replicas act once each', async () => {
  const people = Array.from({ length: 10 }, (_, index) => around.telegram.person(`Person ${index}`));
  around.telegram.faults.setDeliverTwice(true);
  for (const person of people) await person.send('/privacy');
  for (const person of people) await person.sees(/keeps/);
  around.telegram.faults.setDeliverTwice(false);
  for (const person of people) await person.send('/help').then(() => person.sees(/What I can do/));
  expect(people.map((person) => count(person, /keeps no group/))).toEqual(people.map(() => 1));
});

test('each message of the outbox is sent by one replica, in order', async () => {
  const groups = Array.from({ length: 8 }, () => around.telegram.group(around.telegram.person('Owner')));
  const texts = ['One', 'Two', 'Three', 'Four', 'Five'];
  for (const text of texts)
    for (const { id } of groups) await enqueue(database.db, { key: `${text} ${id}`, chatId: id, text });
  for (const group of groups) await group.sees('Five');
  expect(groups.map((group) => group.messages.map(({ text }) => text))).toEqual(groups.map(() => texts));
});

test('each step of a sale, and each announcement, is taken by one replica', async () => {
  const sale = await auditedSale(around, database.db, { escrowed: true, seats: 60 });
  await sale.opened();
  await sale.group.sees(/is open/i);
  await sale.buyAll(balancer.url).then(sale.end).then(sale.swept);

  const history = await around.chain.connection.getSignaturesForAddress(sale.key);
  expect(history.filter(({ err }) => err)).toEqual([]);
  await until(
    'the result is stored',
    async () => (await findSale(database.db, sale.address)).view.ledger.tickets === 0,
  );
  const sent = around.telegram.calls.filter(
    ({ method, params }) => /^send/.test(method) && Number(params.chat_id) === sale.group.id,
  );
  const texts = sent.map(({ params }) => params.text ?? params.caption);
  expect(texts.length).toBeGreaterThan(1);
  expect(texts).toEqual([...new Set(texts)]);
  await expectExact(sale);
});

test('the replicas share one limit for an address', async () => {
  const ask = async () =>
    (await fetch(`${balancer.url}/nothing`, { headers: { 'x-forwarded-for': '192.0.2.1' } })).status;
  const statuses = [];
  for (let asked = 0; asked < REQUESTS_PER_MINUTE + 20; asked++) statuses.push(await ask());
  expect(statuses.at(-1)).toBe(429);
});

test('with Redis gone, buyers buy and the sale is wound up', async () => {
  const sale = await auditedSale(around, database.db);
  await sale.opened();
  await redis.stop();
  try {
    await until('Redis is missed', async () => (await healthOf(replicas[0])).checks.redis === 'failing');
    expect((await healthOf(replicas[0])).status).toBe('degraded');
    await sale.buyAll(balancer.url).then(sale.end);
    await expectExact(sale);
  } finally {
    await redis.start();
  }
});

test('when the database crashes and comes back, no update, purchase or sweep is lost', async () => {
  const sale = await auditedSale(around, database.db);
  await sale.opened();
  await postgres.stop();
  try {
    await until('the database is missed', async () => (await fetch(`${replicas[0].url}/healthz`)).status === 503);
    await sale.seller.send('/privacy');
    await sale.buyAll().then(sale.end);
  } finally {
    await postgres.start();
  }
  await sale.seller.sees(/keeps no group/);
  await expectExact(sale);
  expect(count(sale.seller, /keeps no group/)).toBe(1);
  expect(replicas.map(({ hasExited }) => hasExited)).toEqual([false, false]);
});
