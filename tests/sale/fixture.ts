import { Keypair, VersionedTransaction } from '@solana/web3.js';
import { WicketClient } from '../../bot/sale/index.ts';

/** One token, of six decimals. */
export const TOKEN = 1_000_000n;
/** 0.01 SOL a token. */
export const TIER = { name: 'main', seats: 20, price: { payment: 10n, tokens: 1n }, limit: 100n * TOKEN };

/** A funded sale on the given chain, and shortcuts through the client. */
export async function makeSale(chain, terms = {}, mintOptions = {}) {
  const wicket = new WicketClient(chain.connection);
  const [seller, operator, treasury] = [await chain.wallet(), await chain.wallet(), Keypair.generate().publicKey];
  const mint = await chain.createMint({ name: 'Wif', symbol: 'WIF', ...mintOptions });
  await chain.mintTo(mint, seller.publicKey, 1_000_000n * TOKEN);
  const sellerHad = await chain.balance(seller.publicKey);
  const defaults = { tiers: [TIER], allowRegistration: true, deposit: 2000n * TOKEN, budget: 1_000_000_000n };
  const draft = await wicket.draftSale(seller.publicKey, {
    mint: mint.address,
    treasury,
    operator: operator.publicKey,
    ...defaults,
    ...terms,
  });
  await wicket.send(seller, draft);

  const view = () => wicket.getSale(draft.address);
  const drafting = async (method, wallet, ...more) => {
    const current = await view();
    return wicket[method](current, await wicket.getBuyer(current.sale, wallet.publicKey), ...more);
  };
  const sending =
    (method) =>
    async (wallet, ...more) =>
      wicket.send(wallet, await drafting(method, wallet, ...more));
  return {
    ...{ wicket, seller, operator, treasury, mint, draft, sellerHad, view, drafting },
    snapshot: () => wicket.getSnapshot(draft.address),
    register: sending('draftRegistration'),
    buy: sending('draftPurchase'),
    claim: sending('draftClaim'),
    unregister: sending('draftUnregister'),
    claimBadge: sending('draftBadge'),
    act: async (action) => wicket.send(seller, await wicket.draftSellerAction(await view(), action)),
    sweep: (options = {}) => wicket.sweep(draft.address, operator, options),
  };
}

export const decode = (base64) => VersionedTransaction.deserialize(Buffer.from(base64, 'base64'));

export const wallets = (chain, count) => Promise.all(Array.from({ length: count }, () => chain.wallet()));
