import type { Keypair, PublicKey } from '@solana/web3.js';
import {
  fullDeposit,
  saleFunding,
  type SaleTerms,
  type SellerAction,
  type WicketClient,
} from '../../bot/sale/index.ts';
import type { MintOptions, PracticeMint } from '../../bot/sandbox/chain/index.ts';
import { addSaleChat } from '../../bot/store/chats.ts';
import type { Db } from '../../bot/store/database.ts';
import { findSale, trackSale } from '../../bot/store/sales.ts';
import type { Admission } from '../../bot/store/schema/sales.ts';
import type { ChainHelpers } from './chain.ts';

/** One whole token of a mint with the default six decimals. */
export const TOKEN = 1_000_000n;
/** 1 SOL buys 1,000 tokens. */
export const PRICE = { payment: 1n, tokens: 1n };

export interface SaleOptions extends Partial<Omit<SaleTerms, 'mint'>> {
  /** Anyone with a Telegram id and a wallet. */
  seller: { id: number; wallet: Keypair };
  title?: string;
  admission?: Admission;
  /** A mint that exists, or the options of a new one. */
  mint?: PracticeMint | Partial<MintOptions>;
  /** Of the only tier, unless `tiers` is given. */
  seats?: number;
  limit?: bigint;
  chats?: { id: number; threadId?: number }[];
}

interface Stage {
  db: Db;
  chain: ChainHelpers;
  wicket: WicketClient;
  operator: PublicKey;
}

async function termsOf({ chain, wicket, operator }: Stage, mint: PracticeMint, options: SaleOptions) {
  const { admission = 'open', seats = 10, limit = 100n * TOKEN } = options;
  const { tiers = [{ name: 'Public', seats, price: PRICE, limit }], paymentMint, escrow } = options;
  const token = await wicket.getToken(mint.address);
  const shape = { token, payment: paymentMint ? await wicket.getToken(paymentMint) : null, escrowed: Boolean(escrow) };
  const kind = { open: 'public', list: 'listed', members: 'members' }[admission];
  return {
    treasury: (await chain.wallet(1_000_000_000n)).publicKey,
    operator,
    allowRegistration: admission === 'open',
    deposit: fullDeposit(token, tiers, shape.escrowed),
    ...saleFunding(await wicket.getRentRate(), shape, { [kind]: tiers.reduce((sum, tier) => sum + tier.seats, 0) }),
    ...options,
    tiers,
    mint: mint.address,
  };
}

/** Creates and funds a sale as the wizard's transaction does, and hands it to the jobs. */
export async function createSale(stage: Stage, options: SaleOptions) {
  const { db, chain, wicket } = stage;
  const { seller, title = 'Test sale', admission = 'open', chats = [], mint: given = {} } = options;
  const mint = 'address' in given ? given : await chain.createMint({ name: 'Wif', symbol: 'WIF', ...given });
  const terms = await termsOf(stage, mint, options);
  if (terms.deposit > 0n) await chain.mintTo(mint, seller.wallet.publicKey, terms.deposit);
  const draft = await wicket.draftSale(seller.wallet.publicKey, terms);
  await wicket.send(seller.wallet, draft);

  const key = draft.address;
  const address = key.toBase58();
  const view = () => wicket.getSale(key);
  const buyerOf = async (wallet: Keypair) => {
    const current = await view();
    return [current, await wicket.getBuyer(current.sale, wallet.publicKey)] as const;
  };
  const act = async (action: SellerAction) =>
    wicket.send(seller.wallet, await wicket.draftSellerAction(await view(), action));
  if (draft.badgesLeftOut) await act({ kind: 'badges', badges: terms.badges });

  const created = await view();
  await db.transaction(async (tx) => {
    const owner = { seller: seller.wallet.publicKey.toBase58(), ownerId: seller.id };
    const funding = { feesFunded: draft.cost.operatorFees, createdAt: created.now, view: created };
    await trackSale(tx, { address, mint: mint.address.toBase58(), title, admission, ...owner, ...funding });
    for (const { id, threadId } of chats)
      await addSaleChat(tx, { sale: address, chatId: id, threadId, title: 'Community' });
  });

  return {
    address,
    key,
    mint,
    terms,
    treasury: terms.treasury,
    view,
    act,
    snapshot: () => wicket.getSnapshot(key),
    row: async () => (await findSale(db, address))!,
    register: async (wallet: Keypair) => wicket.send(wallet, wicket.draftRegistration(...(await buyerOf(wallet)))),
    buy: async (wallet: Keypair, amount: bigint) =>
      wicket.send(wallet, wicket.draftPurchase(...(await buyerOf(wallet)), amount)),
    /** The seller adds wallets and pays their rent. */
    add: async (wallets: PublicKey[], tier = 0) =>
      wicket.addWallets(
        await view(),
        seller.wallet,
        wallets.map((wallet) => ({ wallet, tier })),
      ),
  };
}

export type TestSale = Awaited<ReturnType<typeof createSale>>;
