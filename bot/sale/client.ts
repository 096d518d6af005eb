import type { Connection, PublicKey, Signer, TransactionInstruction } from '@solana/web3.js';
import type { Sale } from './accounts/sale.ts';
import type { Ticket } from './accounts/ticket.ts';
import type { Token } from './accounts/token.ts';
import type { Buyer, SaleView } from './accounts/view.ts';
import { readBuyer } from './chain/buyers.ts';
import type { Draft } from './chain/composer.ts';
import { Chain, type SendOptions } from './chain/index.ts';
import { type ClaimDraft, type ClaimOptions, draftClaim } from './drafts/claim.ts';
import { draftClose } from './drafts/close.ts';
import { draftPurchase, draftRegistration, type PurchaseDraft } from './drafts/purchase.ts';
import { draftSellerAction, type SellerAction, type SellerDraft } from './drafts/seller.ts';
import { draftSetup, type SetupDraft } from './drafts/setup.ts';
import { draftBadge, draftExit, draftUnregister, type ExitDraft } from './drafts/ticket-holder.ts';
import { Refusal } from './errors.ts';
import { type Importable, importableOf, PROPOSAL_BYTES } from './importable.ts';
import type { Entry } from './instructions/ticket.ts';
import { PROGRAM_ID } from './program.ts';
import { sum } from './rules/math.ts';
import { type RentRate, SIGNATURE_FEE } from './rules/rent.ts';
import type { SaleTerms } from './terms.ts';
import { type Batch, type BatchResult, pack, runBatch, type WorkOptions } from './work/batch.ts';
import { isBurnable, owesNothing, removeBatch } from './work/remove.ts';
import { readSnapshot, requireView, type Snapshot } from './work/snapshot.ts';
import { Sweep, type SweepOptions, type SweepResult } from './work/sweep.ts';
import {
  type AddOptions,
  type AddPlan,
  type AddResult,
  addBatch,
  addWallets,
  planAdd,
  preloadBatch,
} from './work/whitelist.ts';

export interface ClientOptions {
  /** The id of your own deployment. */
  programId?: PublicKey;
  /** The most that a transaction for a wallet bids for priority, in lamports. 100,000 when left out. */
  maxPriorityFee?: bigint;
  /** The least that any transaction bids, in lamports, up to `maxPriorityFee`. */
  minPriorityFee?: bigint;
}

export interface PrepareOptions {
  /** Keys to name in the program's last instruction, by which the transaction can be found on chain. */
  references?: readonly PublicKey[];
  /** Instructions to append, such as a memo. */
  extra?: readonly TransactionInstruction[];
}

const proposalsOf = <Item>(payer: PublicKey, batch: Batch<Item>): Draft[] =>
  [...pack(payer, batch, PROPOSAL_BYTES)].map((items) => ({ payer, instructions: batch.build(items) }));

/**
 * Reads sales, drafts transactions and does a sale's routine work. A draft goes to `send` with a key of your own,
 * or to `prepare` for someone's wallet. What cannot succeed throws a `Refusal` whose message says why.
 *
 * @example
 * const wicket = new WicketClient(new Connection(url));
 * const view = await wicket.getSale(address);
 * const buyer = await wicket.getBuyer(view.sale, keypair.publicKey);
 * await wicket.send(keypair, wicket.draftPurchase(view, buyer, 1_000_000n));
 */
export class WicketClient {
  readonly connection: Connection;
  readonly programId: PublicKey;
  readonly #chain: Chain;
  readonly #maxPriorityFee: bigint;

  constructor(connection: Connection, options: ClientOptions = {}) {
    const { programId = PROGRAM_ID, maxPriorityFee = 100_000n, minPriorityFee = 0n } = options;
    this.connection = connection;
    this.programId = programId;
    this.#chain = new Chain(connection, programId, { least: minPriorityFee, most: maxPriorityFee });
    this.#maxPriorityFee = maxPriorityFee;
  }

  /** The sale at this address, or a `Refusal`. */
  getSale(address: PublicKey): Promise<SaleView> {
    return requireView(this.#chain, address);
  }

  /** The sale at this address, or `null` if there is none. */
  findSale(address: PublicKey): Promise<SaleView | null> {
    return this.#chain.views.sale(address);
  }

  /** The sale with all its tickets, which `totalsOf` adds up. */
  getSnapshot(address: PublicKey): Promise<Snapshot> {
    return readSnapshot(this.#chain, address);
  }

  /** A wallet's ticket and balances. Calls made at about the same time share one request. */
  getBuyer(sale: Sale, wallet: PublicKey): Promise<Buyer> {
    return readBuyer(this.#chain.accounts, sale, wallet);
  }

  /**
   * Whether an instruction has changed the terms, times or pause of a sale since this client read it. Asked together
   * with `getBuyer`, it shares that request.
   */
  hasChanged(sale: Sale): Promise<boolean> {
    return this.#chain.views.hasChanged(sale);
  }

  /** The tickets at these addresses, with `null` where there is none. */
  getTickets(addresses: readonly PublicKey[]): Promise<(Ticket | null)[]> {
    return this.#chain.search.ticketsAt(addresses);
  }

  listSales(filter: { seller?: PublicKey; mint?: PublicKey }): Promise<Sale[]> {
    return this.#chain.search.sales(filter);
  }

  /** A wallet's tickets in every sale. */
  listTickets(wallet: PublicKey): Promise<Ticket[]> {
    return this.#chain.search.ticketsOfWallet(wallet);
  }

  getToken(mint: PublicKey): Promise<Token> {
    return this.#chain.views.token(mint);
  }

  /** The tokens that a wallet holds, each with what one deposit can take. */
  listHeldTokens(wallet: PublicKey): Promise<{ token: Token; amount: bigint }[]> {
    return this.#chain.views.heldTokens(wallet);
  }

  /** What a wallet holds of a token, in all its accounts. */
  async getTokenBalance(wallet: PublicKey, mint: PublicKey): Promise<bigint> {
    return sum((await this.#chain.accounts.holdings(wallet, { mint })).map(({ amount }) => amount));
  }

  getRentRate(): Promise<RentRate> {
    return this.#chain.accounts.rentRate();
  }

  /** The transaction that creates and funds a sale, with its address and cost. */
  draftSale(seller: PublicKey, terms: SaleTerms): Promise<SetupDraft> {
    return draftSetup(this.#chain, seller, terms);
  }

  draftSellerAction(view: SaleView, action: SellerAction): Promise<SellerDraft> {
    return draftSellerAction(this.#chain, view, action);
  }

  draftRegistration(view: SaleView, buyer: Buyer): Draft {
    return draftRegistration(view, buyer, SIGNATURE_FEE + this.#maxPriorityFee);
  }

  /** A purchase of `amount` base units. It registers the wallet too if it has no ticket and may take one. */
  draftPurchase(view: SaleView, buyer: Buyer, amount: bigint): PurchaseDraft {
    return draftPurchase(view, buyer, amount, SIGNATURE_FEE + this.#maxPriorityFee);
  }

  draftUnregister(view: SaleView, buyer: Buyer): Promise<Draft> {
    return draftUnregister(this.#chain, view, buyer);
  }

  /** Gets a buyer in an escrowed sale their tokens, their refund or what has vested. */
  draftClaim(view: SaleView, buyer: Buyer, options: ClaimOptions = {}): Promise<ClaimDraft> {
    return draftClaim(this.#chain, view, buyer, options);
  }

  /** Takes an escrowed payment back before the end, when `exitRefusal` allows it. The wallet may then buy again. */
  draftExit(view: SaleView, buyer: Buyer): Promise<ExitDraft> {
    return draftExit(this.#chain, view, buyer);
  }

  /** Closes a sale that has no tickets, as its seller or, from 30 days after its end, as anyone. Repeat while `more`. */
  draftClose(view: SaleView, payer: PublicKey, recipient?: PublicKey): Promise<SellerDraft> {
    return draftClose(this.#chain, view, payer, recipient);
  }

  draftBadge(view: SaleView, buyer: Buyer): Draft {
    return draftBadge(view, buyer);
  }

  /** The draft as an unsigned legacy transaction in base64, as Actions and Solana Pay carry it. */
  async prepare(draft: Draft, { references = [], extra = [] }: PrepareOptions = {}): Promise<string> {
    const own = draft.instructions.findLast(({ programId }) => programId.equals(this.programId));
    const keys = references.map((pubkey) => ({ pubkey, isSigner: false, isWritable: false }));
    const instructions = draft.instructions.map((built) =>
      built === own ? { ...built, keys: [...built.keys, ...keys] } : built,
    );
    const shape = draft.shape && { ...draft.shape, key: `${draft.shape.key} ${keys.length} ${extra.length}` };
    const all = [...instructions, ...extra];
    const { unsigned } = await this.#chain.prepare({ payer: draft.payer, instructions: all, shape });
    return unsigned.toString('base64');
  }

  /** The draft in the form that a multisig imports, when its payer is the multisig's vault. It does not expire. */
  async exportDraft(draft: Draft): Promise<Importable> {
    return importableOf(await this.prepare(draft));
  }

  /** Signs a draft or bare instructions, resends until they are confirmed, and returns the signature. */
  async send(signer: Signer, draft: Draft | TransactionInstruction[], options?: SendOptions): Promise<string> {
    if (Array.isArray(draft)) return this.#chain.send(signer, draft, options);
    if (!draft.payer.equals(signer.publicKey)) {
      throw new Refusal(
        'notSeller',
        `Only ${draft.payer.toBase58()} can sign this, and the key given is ${signer.publicKey.toBase58()}.`,
      );
    }
    return this.#chain.send(signer, draft.instructions, options, 'personal');
  }

  /** Sorts a list into the wallets that `addWallets` would add, pass over and refuse, without sending anything. */
  planAdd(view: SaleView, entries: readonly Entry[]): Promise<AddPlan> {
    return planAdd(this.#chain, view, entries);
  }

  /** As seller, paying the rent, or as operator, from the budget. Running it again finishes what was interrupted. */
  addWallets(
    view: SaleView,
    authority: Signer,
    entries: readonly Entry[],
    options: AddOptions = {},
  ): Promise<AddResult> {
    return addWallets(this.#chain, view, authority, entries, options);
  }

  /** What `addWallets` would send for the entries of a plan, in drafts that each fit a multisig's proposal. */
  draftAdd(view: SaleView, authority: PublicKey, entries: readonly Entry[]): Draft[] {
    return proposalsOf(authority, addBatch(view, authority, entries));
  }

  /** The same for `preload`. */
  draftPreload(view: SaleView, authority: PublicKey, tickets: readonly Ticket[]): Draft[] {
    return proposalsOf(authority, preloadBatch(view, authority, tickets));
  }

  /** The same for `burn`. */
  async draftBurn(view: SaleView, tickets: readonly Ticket[]): Promise<Draft[]> {
    const burnable = tickets.filter((ticket) => isBurnable(view, ticket) && owesNothing(view, ticket));
    return proposalsOf(view.sale.seller, await removeBatch(this.#chain.accounts, view, burnable));
  }

  /** As seller or operator. `planPreload` picks the tickets so that nobody is favoured. */
  preload(
    view: SaleView,
    authority: Signer,
    tickets: readonly Ticket[],
    options: WorkOptions = {},
  ): Promise<BatchResult> {
    return runBatch(this.#chain, authority, preloadBatch(view, authority.publicKey, tickets), options);
  }

  /** As seller: sweeps the tickets' payments to the treasury and takes back their allowances. */
  async burn(
    view: SaleView,
    seller: Signer,
    tickets: readonly Ticket[],
    options: WorkOptions = {},
  ): Promise<BatchResult> {
    if (!seller.publicKey.equals(view.sale.seller)) throw new Refusal('notSeller');
    const burnable = tickets.filter((ticket) => isBurnable(view, ticket));
    return runBatch(this.#chain, seller, await removeBatch(this.#chain.accounts, view, burnable), options);
  }

  /**
   * As anyone: does whatever the sale needs next. That is the tally, the outcome, settlement, vested tokens,
   * payments, preloads that can no longer sell, closing tickets, unsold tokens and the budget, as each is due.
   */
  async sweep(sale: PublicKey | Snapshot, signer: Signer, options: SweepOptions = {}): Promise<SweepResult> {
    const snapshot = 'view' in sale ? sale : await this.getSnapshot(sale);
    return new Sweep(this.#chain, signer, snapshot, options).run();
  }

  /** As anyone: tallies an ended escrowed sale and fixes its outcome, paying nobody. A claim needs no more. */
  async count(sale: PublicKey, signer: Signer, options: WorkOptions = {}): Promise<SweepResult> {
    return new Sweep(this.#chain, signer, await this.getSnapshot(sale), options).count();
  }
}
