import { SystemInstruction, SystemProgram, Transaction } from '@solana/web3.js';
import { salesManagedBy } from '../../../bot/store/sales.ts';
import { findSignRequest } from '../../../bot/store/sign-requests.ts';
import { labelsOf } from '../../support/telegram.ts';
import { actionOfLink, postAs, postJson, signAndSend, signLink } from '../../support/web.ts';
import {
  draftSimpleSale,
  newSeller,
  offeredLink,
  type Seller,
  signSale,
  SUMMARY,
  talk,
  tap,
} from '../../support/wizard.ts';
import { startWorld, type World } from '../../support/world.ts';

let world: World;
beforeAll(async () => (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

/** Walks the wizard, and gives the transaction that its link hands out. */
async function handedOut(seller: Seller, answers = {}) {
  await draftSimpleSale(seller, answers);
  const url = await offeredLink(seller);
  const { transaction, links } = await postAs(actionOfLink(url), seller.wallet);
  const request = await findSignRequest(world.db, url.split('/').at(-1));
  return {
    url,
    request,
    callback: new URL(links.next.href, url),
    transaction: Transaction.from(Buffer.from(transaction, 'base64')),
  };
}

const feeTransferOf = ({ instructions }: Transaction) =>
  instructions.find(({ programId }) => programId.equals(SystemProgram.programId));

async function confirmedSale(seller: Seller) {
  await seller.sees(/is on the chain/);
  return (await salesManagedBy(world.db, seller.id))[0];
}

test('a sale that was signed while the bot was down is confirmed when it is back', async () => {
  const seller = await newSeller(world);
  const { transaction } = await handedOut(seller);
  await world.stop();
  await signAndSend(world.chain.connection, seller.wallet, transaction);
  world.clock.skip(3 * 3600);
  await world.start();
  const { lamports } = SystemInstruction.decodeTransfer(feeTransferOf(transaction));
  expect((await confirmedSale(seller)).feesFunded).toBe(BigInt(lamports));
  await seller.send('hello');
  await seller.sees(/did not understand/);
});

test("a browser's word confirms nothing", async () => {
  const seller = await newSeller(world);
  const { callback } = await handedOut(seller);
  const { publicKey } = seller.wallet;
  const signature = await world.chain.send(
    [SystemProgram.transfer({ fromPubkey: publicKey, toPubkey: publicKey, lamports: 1 })],
    [seller.wallet],
  );
  expect((await postJson(callback, { account: publicKey.toBase58(), signature })).ok).toBe(false);
  await world.skip(30);
  expect(await salesManagedBy(world.db, seller.id)).toEqual([]);
});

test('only the fees that were really paid are credited, and the seller is asked for the rest', async () => {
  const seller = await newSeller(world);
  const { transaction } = await handedOut(seller);
  feeTransferOf(transaction).data.writeBigUInt64LE(1234n, 4);
  await signAndSend(world.chain.connection, seller.wallet, transaction);
  expect((await confirmedSale(seller)).feesFunded).toBe(1234n);
  await seller.sees(/transaction fees is running low/);
});

test('a sale is found by its state when the wallet has dropped the reference', async () => {
  const seller = await newSeller(world);
  const { transaction, request } = await handedOut(seller);
  for (const instruction of transaction.instructions) {
    instruction.keys = instruction.keys.filter(({ pubkey }) => pubkey.toBase58() !== request.reference);
  }
  await signAndSend(world.chain.connection, seller.wallet, transaction);
  await world.skip(20);
  await world.skip(25);
  expect((await confirmedSale(seller)).feesFunded).toBe(request.task.terms.operatorFees);
});

test('a group that the bot has left since the wizard is reported, and the sale goes on', async () => {
  const seller = await newSeller(world);
  const group = world.telegram.group(seller);
  await draftSimpleSale(seller, { group });
  group.kickBot();
  expect((await signSale(world, seller)).message.text).toMatch(/Share its page.*could not add Community/s);
});

test('a wallet without the SOL gets the reason and no link, until it has it', async () => {
  const seller = await newSeller(world);
  seller.wallet = await world.chain.wallet(2_000_000n);
  await world.chain.mintTo(seller.mint, seller.wallet.publicKey, 10n ** 9n);
  const summary = await draftSimpleSale(seller);
  expect(summary.text).toMatch(/You put in.*cannot be signed yet.*SOL/s);
  expect(labelsOf(summary)).not.toContain('Sign in your wallet');
  await world.chain.fund(seller.wallet.publicKey);
  await seller.press('New link');
  await signSale(world, seller);
});

test('an expired link is renewed with one tap', async () => {
  const seller = await newSeller(world);
  await draftSimpleSale(seller);
  const url = await offeredLink(seller);
  await world.skip(40 * 60);
  await expect(signLink(url, seller.wallet, world.chain.connection)).rejects.toThrow(/expired/);
  expect((await findSignRequest(world.db, url.split('/').at(-1))).dueAt).toBeNull();
  await seller.press('New link');
  await signSale(world, seller);
});

test('a start that has passed meanwhile is not taken for "now"', async () => {
  const seller = await newSeller(world);
  await draftSimpleSale(seller, { start: 'in 5 minutes' });
  await world.skip(600);
  await talk(
    seller,
    [SUMMARY, tap('New link')],
    [/The start or the end has passed/, tap('More options')],
    [/like to change/, tap('Start and end')],
    [/When does the sale open/, tap('Now')],
    [/When does the sale end/, tap('No end')],
  );
  await signSale(world, seller);
});

test('Cancel withdraws the link', async () => {
  const seller = await newSeller(world);
  await draftSimpleSale(seller);
  const url = await offeredLink(seller);
  await seller.press('Cancel');
  await expect(signLink(url, seller.wallet, world.chain.connection)).rejects.toThrow(/expired/);
});

test('a group is kept when Telegram cannot say who administers it just as the sale lands', async () => {
  const seller = await newSeller(world);
  const group = world.telegram.group(seller);
  await draftSimpleSale(seller, { group });
  world.telegram.faults.failNext('getChat', 502, 'Bad Gateway');
  expect((await signSale(world, seller)).message.text).toContain('I am posting its card in Community');
});
