import { once } from 'node:events';
import { get } from 'node:http';
import { ed25519 } from '@noble/curves/ed25519.js';
import { createTransferCheckedInstruction, getAssociatedTokenAddressSync } from '@solana/spl-token';
import { Connection, Keypair, PublicKey, SystemProgram, Transaction } from '@solana/web3.js';
import { serveSandbox } from './setup.ts';

let sandbox;
let connection: Connection;
beforeAll(async () => {
  sandbox = await serveSandbox();
  connection = new Connection(`${sandbox.url}/sandbox/rpc`);
});
afterAll(() => sandbox.remove());

const amounts = ({ holdings }) => Object.fromEntries(holdings.map(({ symbol, amount }) => [symbol, amount]));
const addressOf = async (name: string) =>
  new PublicKey((await sandbox.get('wallets')).find((wallet) => wallet.name === name).address);

async function unsigned(feePayer: PublicKey, ...instructions) {
  const transaction = new Transaction({ feePayer, ...(await connection.getLatestBlockhash()) }).add(...instructions);
  return transaction.serialize({ requireAllSignatures: false }).toString('base64');
}

test('opens with a stocked seller and a funded operator', async () => {
  const { wallets } = await sandbox.get('overview');
  expect(amounts(wallets[0])).toEqual({ SOL: '100', DEMO: '1,000,000' });
  expect(await connection.getBalance(sandbox.operator)).toBe(100e9);
});

test('the faucet serves any address, and explains a bad one', async () => {
  const address = Keypair.generate().publicKey;
  await sandbox.post('faucet', { address, asset: 'SOL' });
  expect(await connection.getBalance(address)).toBe(100e9);
  const refused = await sandbox.post('faucet', { address: 'nonsense', asset: 'SOL' });
  expect([refused.status, (await refused.json()).message]).toEqual([400, expect.stringMatching(/address/)]);
});

describe('a practice wallet', () => {
  test('is offered first to whoever is being played', async () => {
    await sandbox.post('playing', { as: 'Buyer C' });
    expect((await sandbox.get('wallets')).map(({ name }) => name)).toEqual([
      'Buyer C',
      'Seller',
      'Buyer A',
      'Buyer B',
      'Outsider',
    ]);
  });

  test('previews exactly what sending then does', async () => {
    const [from, to] = [await addressOf('Buyer A'), await addressOf('Buyer B')];
    const mint = new PublicKey((await sandbox.get('overview')).tokens[1].mint);
    const [source, target] = [from, to].map((owner) => getAssociatedTokenAddressSync(mint, owner));
    const bytes = await unsigned(from, createTransferCheckedInstruction(source, mint, target, from, 1_500_000n, 6));
    const { changes } = await (await sandbox.post('preview', { as: 'Buyer A', bytes })).json();
    expect(amounts({ holdings: changes })).toEqual({ SOL: '-0.000005', PUSD: '-1.5' });
    expect((await sandbox.post('sign-and-send', { as: 'Buyer A', bytes })).status).toBe(200);
    expect(amounts((await sandbox.get('overview')).wallets[1])).toEqual({ SOL: '99.999995', PUSD: '9,998.5' });
  });

  test('signs only as itself, and says why a transaction fails', async () => {
    const fromPubkey = await addressOf('Outsider');
    const bytes = await unsigned(
      fromPubkey,
      SystemProgram.transfer({ fromPubkey, toPubkey: sandbox.operator, lamports: 1e12 }),
    );
    const answer = async (path, as) => (await sandbox.post(path, { as, bytes })).json();
    expect(Transaction.from(Buffer.from((await answer('sign', 'Outsider')).bytes, 'base64')).verifySignatures()).toBe(
      true,
    );
    expect(await answer('sign', 'Seller')).toEqual({ message: 'This transaction is for another wallet.' });
    expect((await answer('preview', 'Outsider')).problem).toMatch('InstructionError');
    expect((await answer('sign-and-send', 'Outsider')).message).toMatch(/simulation failed/);
  });

  test('signs a message', async () => {
    const message = Buffer.from('It is me');
    const { bytes } = await (
      await sandbox.post('sign-message', { as: 'Seller', bytes: message.toString('base64') })
    ).json();
    expect(ed25519.verify(Buffer.from(bytes, 'base64'), message, (await addressOf('Seller')).toBytes())).toBe(true);
  });
});

describe('guards', () => {
  test.each([{ origin: 'https://elsewhere.example' }, { origin: 'null' }, { 'sec-fetch-site': 'same-site' }])(
    'a write with %j is refused',
    async (headers) => {
      const { ahead } = await sandbox.get('overview');
      expect((await sandbox.post('skip', { seconds: 60 }, headers)).status).toBe(403);
      expect((await sandbox.get('overview')).ahead).toBe(ahead);
    },
  );

  test.each([{ host: 'tunnel.example' }, { 'x-forwarded-for': '203.0.113.5' }])(
    'a request with %j gets nothing',
    async (headers) => {
      for (const path of ['/sandbox', '/sandbox/rpc', '/sandbox/api/wallets']) {
        const [response] = await once(get(sandbox.url + path, { headers }), 'response');
        expect(response.resume().statusCode).toBe(403);
      }
    },
  );

  test('a peer on another machine gets nothing', async () => {
    const from = (remoteAddress) =>
      sandbox.routes.request('http://127.0.0.1/sandbox', {}, { incoming: { socket: { remoteAddress } } });
    expect([(await from('192.0.2.7')).status, (await from('::ffff:127.0.0.1')).status]).toEqual([403, 200]);
  });

  test('the page allows no inline script, and an uploaded page is never served as one', async () => {
    const policy = (await fetch(`${sandbox.url}/sandbox`)).headers.get('content-security-policy');
    expect(policy).toMatch("default-src 'none'; script-src 'self';");
    const chatId = (await sandbox.get('chats?as=Outsider')).open.id;
    await sandbox.post('act', {
      as: 'Outsider',
      action: { type: 'upload', chatId, name: 'a.html', bytes: btoa('<p>') },
    });
    const { file } = (await sandbox.get('chats?as=Outsider')).open.messages.at(-1);
    const { headers } = await fetch(`${sandbox.url}/sandbox/api/files/${file.id}`);
    expect(headers.get('content-type')).toBe('application/octet-stream');
  });

  test('the clock does not go back', async () => {
    expect((await sandbox.post('skip', { seconds: -5 })).status).toBe(400);
  });
});

test('the clock, the wallets and the chats outlive a restart', async () => {
  const first = await serveSandbox();
  await first.post('skip', { seconds: 86_400 });
  const chatId = (await first.get('chats?as=Seller')).open.id;
  await first.post('act', { as: 'Seller', action: { type: 'send', chatId, text: 'remember me' } });
  const [{ wallets, now }, { chats }] = [await first.get('overview'), await first.get('chats?as=Seller')];
  await first.stop();

  const second = await serveSandbox({ directory: first.directory });
  expect(await second.get('overview')).toMatchObject({ wallets, ahead: 86_400 });
  expect(second.clock.now()).toBeGreaterThanOrEqual(now);
  expect((await second.get('chats?as=Seller')).chats).toEqual(chats);
  expect(chats[0].preview).toBe('remember me');
  await second.remove();
});

test('with real Telegram there are wallets and a clock, and no chats', async () => {
  const bare = await serveSandbox({ localTelegram: false });
  expect(bare.telegram).toBeUndefined();
  expect(await bare.get('overview')).toMatchObject({ hasChats: false, wallets: { length: 5 } });
  expect((await bare.post('act', {})).status).toBe(404);
  await bare.remove();
});
