import { ed25519 } from '@noble/curves/ed25519.js';
import { getOffchainMessageEncoder } from '@solana/offchain-messages';
import { ComputeBudgetProgram, Keypair, SystemProgram, Transaction } from '@solana/web3.js';
import bs58 from 'bs58';
import { createSignRequest } from '../../bot/store/sign-requests.ts';
import { walletsOf } from '../../bot/store/wallet-links.ts';
import { postAs } from '../support/web.ts';
import { startWorld, type World } from '../support/world.ts';

let world: World;
let lastUser = 5000;
beforeAll(async () => void (world = await startWorld({ manualTicks: true })));
afterAll(() => world.close());

async function challenge(wallet = Keypair.generate(), statement = 'Link this wallet to Zoë.') {
  const userId = ++lastUser;
  const task = { kind: 'proof', purpose: 'link' } as const;
  const { token } = await createSignRequest(world.db, world.clock.now(), { task, userId, title: 'Link', statement });
  const url = world.services.links.action('sign', token);
  const { text, proofTransaction } = await postAs(url, wallet);
  return {
    wallet,
    text,
    transaction: () => Transaction.from(Buffer.from(proofTransaction, 'base64')),
    answer: (body: object) => postAs(`${url}/next`, wallet, body),
    isProved: async () => (await walletsOf(world.db, userId)).includes(wallet.publicKey.toBase58()),
  };
}

const DOMAIN = Buffer.from('ff736f6c616e61206f6666636861696e', 'hex');
const lengthOf = (text: string) => Buffer.from(Uint16Array.of(Buffer.byteLength(text)).buffer);
const signed = (wallet: Keypair, bytes: Uint8Array) => ({
  signature: bs58.encode(ed25519.sign(bytes, wallet.secretKey.slice(0, 32))),
  signedMessage: Buffer.from(bytes).toString('base64'),
});

// Versions 0 and 1 come from Anza's own encoder, and the others are laid out as Ledger's signer kit lays them out.
const encode = (message: object, { publicKey }: Keypair) =>
  Buffer.from(getOffchainMessageEncoder().encode({ ...message, requiredSignatories: [{ address: `${publicKey}` }] }));
const version0 = (applicationDomain: string) => (text: string, wallet: Keypair) =>
  encode({ version: 0, applicationDomain, content: { format: 1, text } }, wallet);
const ENVELOPES = {
  legacy: (text: string) => Buffer.concat([DOMAIN, Buffer.of(0, 1), lengthOf(text), Buffer.from(text)]),
  'version 0': version0(SystemProgram.programId.toBase58()),
  'version 1': (text: string, wallet: Keypair) => encode({ version: 1, content: text }, wallet),
  'version 1 with a length': (text: string, { publicKey }: Keypair) =>
    Buffer.concat([DOMAIN, Buffer.of(1, 1), publicKey.toBuffer(), lengthOf(text), Buffer.from(text)]),
};

describe.each(Object.entries(ENVELOPES))('the %s envelope', (_, wrap) => {
  test('proves a wallet, also from a blink client, which drops signedMessage', async () => {
    for (const dropped of [{}, { signedMessage: undefined }]) {
      const { wallet, text, answer, isProved } = await challenge();
      await answer({ ...signed(wallet, wrap(text, wallet)), ...dropped });
      expect(await isProved()).toBe(true);
    }
  });

  test('proves nothing around another text, with more after it, or signed by another key', async () => {
    const { wallet, text, answer, isProved } = await challenge();
    for (const body of [
      signed(wallet, wrap(text.replace('Nonce: ', 'Nonce: 0'), wallet)),
      signed(wallet, wrap(`Something else.\n${text}`, wallet)),
      signed(wallet, Buffer.concat([wrap(text, wallet), Buffer.from(' and more')])),
      signed(Keypair.generate(), wrap(text, wallet)),
    ])
      await expect(answer(body)).rejects.toMatchObject({ status: 403 });
    expect(await isProved()).toBe(false);
  });
});

test.each(['base64', 'base58'])("a wallet's own application domain is read from signedMessage in %s", async (form) => {
  const { wallet, text, answer, isProved } = await challenge();
  const bytes = version0(Keypair.generate().publicKey.toBase58())(text, wallet);
  await answer({ ...signed(wallet, bytes), ...(form === 'base58' && { signedMessage: bs58.encode(bytes) }) });
  expect(await isProved()).toBe(true);
});

test('an envelope that names another signer proves nothing', async () => {
  const { wallet, text, answer } = await challenge();
  const bytes = ENVELOPES['version 0'](text, Keypair.generate());
  await expect(answer(signed(wallet, bytes))).rejects.toMatchObject({ status: 403 });
});

describe('a proof by transaction', () => {
  const signedBy = (wallet: Keypair, transaction: Transaction) => {
    transaction.sign(wallet);
    return { signedTransaction: transaction.serialize().toString('base64') };
  };

  test('counts once, and the chain refuses the signed transaction, so it cannot even cost a fee', async () => {
    const { wallet, transaction, answer, isProved } = await challenge(await world.chain.wallet());
    const before = await world.chain.balance(wallet.publicKey);
    const body = signedBy(wallet, transaction());
    await answer(body);
    expect(await isProved()).toBe(true);
    await expect(answer(body)).rejects.toMatchObject({ status: 410 });
    await expect(world.chain.connection.sendEncodedTransaction(body.signedTransaction)).rejects.toThrow(/blockhash/i);
    expect(await world.chain.balance(wallet.publicKey)).toBe(before);
  });

  test("passes a wallet's simulation with the longest statement, and survives its fee and blockhash", async () => {
    const { wallet, transaction, answer, isProved } = await challenge(await world.chain.wallet(), 'a🐶'.repeat(200));
    const changed = transaction().add(ComputeBudgetProgram.setComputeUnitPrice({ microLamports: 1 }));
    changed.recentBlockhash = (await world.chain.connection.getLatestBlockhash()).blockhash;
    expect((await world.chain.connection.simulateTransaction(changed)).value.err).toBeNull();
    await answer(signedBy(wallet, changed));
    expect(await isProved()).toBe(true);
  });

  test("is refused unsigned, with a transfer, for another link, by another payer's signature, or as junk", async () => {
    const { wallet, transaction, answer, isProved } = await challenge();
    const other = Keypair.generate();
    const transfer = SystemProgram.transfer({ fromPubkey: wallet.publicKey, toPubkey: other.publicKey, lamports: 1 });
    const paidByOther = Object.assign(transaction(), { feePayer: other.publicKey, signatures: [] });
    paidByOther.partialSign(other);
    const asItIs = (each: Transaction) => each.serialize({ requireAllSignatures: false }).toString('base64');
    for (const body of [
      { signedTransaction: asItIs(transaction()) },
      signedBy(wallet, transaction().add(transfer)),
      signedBy(wallet, (await challenge(wallet)).transaction()),
      { signedTransaction: asItIs(paidByOther) },
      { signedTransaction: 'junk' },
    ])
      await expect(answer(body)).rejects.toMatchObject({ status: 403 });
    expect(await isProved()).toBe(false);
  });
});
