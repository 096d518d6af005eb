import { ComputeBudgetProgram, type PublicKey, VersionedTransaction } from '@solana/web3.js';
import {
  type BatchResult,
  instructions,
  type SaleTerms,
  type SaleView,
  type Step,
  WicketClient,
  type WorkOptions,
} from '../bot/sale/index.ts';
import { createMint, fund, type LocalChain, mintTo, openChain } from '../bot/sandbox/chain/index.ts';
import { fixedKey } from './keys.ts';

export const BUYERS = 50;
const START = 1_800_000_000;
const SOL = 1_000_000_000n;
const LIMIT = 1_000_000_000n;

/** A landed transaction. */
export interface Receipt {
  units: number;
  requestedUnits: number;
  /** Lamports. */
  fee: number;
}

/** One step's transactions, and the most tickets that one of them held. */
export interface Batches {
  receipts: Receipt[];
  most: number;
}

/** A sale of a classic token for SOL on a chain of its own, worked through the client as the server works it. */
export class MeasuredSale {
  readonly seller = fixedKey('seller');
  readonly operator = fixedKey('operator');
  readonly buyers = Array.from({ length: BUYERS }, (_, index) => fixedKey(`buyer ${index}`));

  readonly chain: LocalChain = openChain({ clock: { now: () => START } });
  readonly wicket = new WicketClient(this.chain.connection);
  #address!: PublicKey;

  static async create(escrow: SaleTerms['escrow'] = null): Promise<MeasuredSale> {
    const sale = new MeasuredSale();
    const { chain, wicket, seller, operator, buyers } = sale;
    for (const { publicKey } of [seller, operator, ...buyers]) await fund(chain, publicKey, 100n * SOL);
    const mint = await createMint(chain, { authority: seller, keypair: fixedKey('mint') });
    const deposit = LIMIT * BigInt(BUYERS);
    await mintTo(chain, mint, seller.publicKey, deposit);
    const draft = await wicket.draftSale(seller.publicKey, {
      id: 1n,
      mint: mint.address,
      treasury: fixedKey('treasury').publicKey,
      operator: operator.publicKey,
      tiers: [{ name: 'All', seats: BUYERS, price: { payment: 10n, tokens: 3n }, limit: LIMIT }],
      allowRegistration: true,
      times: { saleEnd: START + 3600 },
      escrow,
      deposit,
      budget: SOL,
    });
    await wicket.send(seller, draft);
    sale.#address = draft.address;
    return sale;
  }

  view(): Promise<SaleView> {
    return this.wicket.getSale(this.#address);
  }

  async receipts(signatures: string[]): Promise<Receipt[]> {
    const landed = await this.chain.connection.getTransactions(signatures, { maxSupportedTransactionVersion: 0 });
    return landed.map((each) => {
      const { message } = each?.transaction ?? {};
      const limit = message?.compiledInstructions.find(({ programIdIndex }) =>
        message.staticAccountKeys[programIdIndex]?.equals(ComputeBudgetProgram.programId),
      );
      if (!limit || !each?.meta?.computeUnitsConsumed || each.meta.err)
        throw new Error('A measured transaction failed.');
      const requestedUnits = Buffer.from(limit.data).readUInt32LE(1);
      return { units: each.meta.computeUnitsConsumed, requestedUnits, fee: each.meta.fee };
    });
  }

  /** The operator adds every buyer, and preloads them in the same transactions. */
  async addAll(): Promise<Batches> {
    const view = await this.view();
    const entries = this.buyers.map(({ publicKey }) => ({ wallet: publicKey, tier: 0 }));
    const step = await this.#inBatches((options) =>
      this.wicket.addWallets(view, this.operator, entries, { ...options, preloadTiers: [0] }),
    );
    return step('add');
  }

  /** Each buyer registers or, given an amount, buys, with the transaction and reference that a wallet is handed. */
  async eachBuyer(amount?: bigint): Promise<Receipt[]> {
    const view = await this.view();
    const signatures = [];
    for (const keypair of this.buyers) {
      const buyer = await this.wicket.getBuyer(view.sale, keypair.publicKey);
      const draft = amount
        ? this.wicket.draftPurchase(view, buyer, amount)
        : this.wicket.draftRegistration(view, buyer);
      const prepared = await this.wicket.prepare(draft, { references: [fixedKey('reference').publicKey] });
      const transaction = VersionedTransaction.deserialize(Buffer.from(prepared, 'base64'));
      transaction.sign([keypair]);
      signatures.push(await this.chain.connection.sendTransaction(transaction));
    }
    return this.receipts(signatures);
  }

  async preloadAll(): Promise<Receipt[]> {
    const { view, tickets } = await this.wicket.getSnapshot(this.#address);
    return this.receipts((await this.wicket.preload(view, this.operator, tickets, { concurrency: 1 })).signatures);
  }

  /** Ends the sale and sweeps it to empty. */
  async finish(): Promise<(step: Step) => Batches> {
    await this.wicket.send(this.seller, [instructions.end((await this.view()).sale)]);
    return this.#inBatches((options) => this.wicket.sweep(this.#address, this.operator, options));
  }

  /** Sends one transaction at a time, so that each report of progress belongs to the signature in its place. */
  async #inBatches(
    work: (options: WorkOptions) => Promise<Pick<BatchResult, 'signatures' | 'blocked'>>,
  ): Promise<(step: Step) => Batches> {
    const sent: { step: Step; tickets: number }[] = [];
    let before = 0;
    const { signatures, blocked } = await work({
      concurrency: 1,
      onProgress: ({ step, done }) => {
        if (done > 0) sent.push({ step, tickets: done - before });
        before = done;
      },
    });
    if (blocked[0]) throw new Error(blocked[0].reason);
    const receipts = await this.receipts(signatures);
    return (step) => ({
      receipts: receipts.filter((_, index) => sent[index]?.step === step),
      most: Math.max(...sent.filter((each) => each.step === step).map(({ tickets }) => tickets)),
    });
  }
}
