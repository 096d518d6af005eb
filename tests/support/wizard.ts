// What a seller does in the chat.
import type { Keypair } from '@solana/web3.js';
import { PublicKey } from '@solana/web3.js';
import type { MintOptions } from '../../bot/sandbox/chain/index.ts';
import { findSale } from '../../bot/store/sales.ts';
import { linkOf, TestGroup, type TestPerson } from './telegram.ts';
import { signLink } from './web.ts';
import { TOKEN, type World } from './world.ts';

export type Seller = TestPerson & { wallet: Keypair };
type Pattern = string | RegExp;

/** Text to type, a button to tap, or a group to pick. */
export type Reply = string | { tap: Pattern } | TestGroup;
/** A question that the bot is expected to ask, and the reply to it. */
export type Exchange = [question: Pattern, reply: Reply];

export const tap = (label: Pattern) => ({ tap: label });

export const SUMMARY = /Raises at most/;

/** Waits for each question in turn, and answers it. */
export async function talk(seller: TestPerson, ...exchanges: Exchange[]) {
  for (const [question, reply] of exchanges) {
    await seller.sees(question);
    if (typeof reply === 'string') await seller.send(reply);
    else if (reply instanceof TestGroup) await seller.share(reply);
    else await seller.press(reply.tap);
  }
}

/** A person with SOL and a million WIF, who has not written to the bot yet. */
export async function newSeller(world: World, options: Partial<MintOptions> = {}, amount = 1_000_000n * TOKEN) {
  const seller = await world.person('Seller');
  const mint = await world.chain.createMint({ name: 'Wif', symbol: 'WIF', ...options });
  await world.chain.mintTo(mint, seller.wallet.publicKey, amount);
  return Object.assign(seller, { mint });
}

/** Sends /newsale, and answers as far as the first of the sale's own terms. */
export async function beginSale(seller: Seller, shape = 'Simple', token: Pattern = /WIF/) {
  await seller.send('/newsale');
  await talk(
    seller,
    [/What kind of sale/, tap(shape)],
    [/Which wallet holds/, seller.wallet.publicKey.toBase58()],
    [/Which token/, tap(token)],
  );
}

export interface SimpleAnswers {
  token?: Pattern;
  price?: Reply;
  seats?: Reply;
  limit?: Reply;
  admission?: Pattern;
  start?: Reply;
  end?: Reply;
  group?: Reply;
}

/** Walks the wizard of a simple sale, by default 10 seats of 100 tokens at 0.001 SOL, and gives its summary. */
export async function draftSimpleSale(seller: Seller, answers: SimpleAnswers = {}) {
  const { price = '0.001', seats = '10', limit = '100', admission = 'Anyone' } = answers;
  const { start = 'in 1 hour', end = '24h', group = 'No group' } = answers;
  await beginSale(seller, 'Simple', answers.token);
  await talk(
    seller,
    [/What does one .* cost/, price],
    [/How many seats/, seats],
    [/may one wallet buy/, limit],
    [/Who may join\?/, tap(admission)],
    [/When does the sale open/, start],
    [/When does the sale end/, end],
    [/Use the keys below/, group],
  );
  return seller.sees(SUMMARY);
}

/** Opens one of the summary's options, answers its questions, and gives the new summary. */
export async function changeOption(seller: Seller, option: Pattern, ...exchanges: Exchange[]) {
  await talk(seller, [SUMMARY, tap('More options')], [/like to change/, tap(option)], ...exchanges);
  return seller.sees(SUMMARY);
}

/** The newest link to sign or pay that the bot has offered since the seller's last action. */
export async function offeredLink(seller: TestPerson) {
  return linkOf((await seller.button(/Sign in your wallet|Pay with Solana Pay/)).message, /\/sign\//);
}

/** Signs the link on offer, and waits for the chat to confirm it. */
export async function signOffer(world: World, seller: Seller, confirmation: Pattern = /has confirmed|has arrived/) {
  const url = await offeredLink(seller);
  seller.mark();
  const signatures = await signLink(url, seller.wallet, world.chain.connection);
  return { signatures, message: await seller.sees(confirmation) };
}

/** Signs the summary's link, and gives the sale once the chat has confirmed it. */
export async function signSale(world: World, seller: Seller) {
  const { signatures, message } = await signOffer(world, seller, /is on the chain/);
  const address = /address is (\w+)/.exec(message.text)![1];
  const key = new PublicKey(address);
  const row = async () => (await findSale(world.db, address))!;
  return { address, key, signatures, message, row, view: () => world.wicket.getSale(key) };
}

/** Sends /sales, opens a sale, presses each label in turn, and gives the message that this leaves. */
export async function openPanel(seller: TestPerson, title: Pattern = / · /, ...labels: Pattern[]) {
  await seller.send('/sales');
  const { message } = await seller.button(title);
  for (const label of [title, ...labels]) await seller.press(label, { on: message });
  return message;
}
