import type { PublicKey, Signer, TransactionInstruction } from '@solana/web3.js';
import type { Ticket } from '../accounts/ticket.ts';
import type { Token } from '../accounts/token.ts';
import type { SaleView } from '../accounts/view.ts';
import type { Chain } from '../chain/index.ts';
import { findRecipient } from '../chain/recipients.ts';
import { Refusal } from '../errors.ts';
import type { Recipient } from '../instructions/common.ts';
import * as build from '../instructions/index.ts';
import { anyoneMayRelease } from '../rules/delivery.ts';
import { hasEnded, hasPassed, isFinished, phaseOf, RESOLVE_SECONDS, vestingEnd } from '../rules/phase.ts';
import { heldBy, settlementOf } from '../rules/settlement.ts';
import { type Batch, type Blocked, blockedBy, planEach, runBatch, type Step, type WorkOptions } from './batch.ts';
import { type Payout, type PayoutContext, planPayout } from './payout.ts';
import { fillGap } from './rent-gaps.ts';
import { readSnapshot, type Snapshot } from './snapshot.ts';
import { requireThawed, sweepBatch, sweepParts } from './sweepable.ts';

export interface SweepOptions extends WorkOptions {
  /**
   * Opens accounts that buyers have closed, where the ticket's own rent repays the signer nine tenths or more. That
   * rent can be spent once, so closing an account again gains a buyer nothing.
   */
  reopenAccounts?: boolean;
  /** As `reopenAccounts`, and the signer also bears what no rent repays, to settle a ticket or to finish it. */
  sponsorAccounts?: boolean;
  /** Leaves payments in their tickets until the end and releases vesting only in full, which saves fees. */
  thrifty?: boolean;
  /** Called with every reading of the sale before work is done on it, so a ticket is seen before it closes. */
  onSnapshot?: (snapshot: Snapshot) => void | Promise<void>;
}

export interface SweepResult extends Snapshot {
  /** Tickets that each step dealt with, or 1 for a step on the whole sale. Steps with nothing to do are absent. */
  done: Partial<Record<Step, number>>;
  signatures: string[];
  blocked: Blocked[];
}

/** Takes a sale as far towards empty as it can go now. Every step starts from the chain, so it is safe to repeat. */
export class Sweep {
  readonly #chain: Chain;
  readonly #signer: Signer;
  readonly #options: SweepOptions;
  readonly #state: SweepResult;
  /** The runtime refused a transaction for want of rent. */
  #lackedRent = false;

  constructor(chain: Chain, signer: Signer, snapshot: Snapshot, options: SweepOptions) {
    this.#chain = chain;
    this.#signer = signer;
    this.#options = options;
    this.#state = { view: snapshot.view, tickets: snapshot.tickets, done: {}, signatures: [], blocked: [] };
  }

  async run(): Promise<SweepResult> {
    await this.#options.onSnapshot?.({ view: this.#view, tickets: this.#state.tickets });
    if (phaseOf(this.#view) === 'counting') await this.#count();
    await this.#serveTickets();
    if (this.#lackedRent && this.#view.ledgerShortfall) {
      // The ledger takes small proceeds and returned rent, and cannot while it is short of a rent that has risen.
      const gap = { address: this.#view.sale.ledger, lamports: this.#view.ledgerShortfall };
      await this.#spend([fillGap(this.#signer.publicKey, gap)], gap.lamports);
      this.#state.blocked = [];
      await this.#serveTickets();
    }
    if (isFinished(this.#view)) await this.#emptySale();
    return this.#state;
  }

  /** Only the tally and the outcome. */
  async count(): Promise<SweepResult> {
    if (phaseOf(this.#view) === 'counting') await this.#count();
    return this.#state;
  }

  get #view(): SaleView {
    return this.#state.view;
  }

  async #count(): Promise<void> {
    const { sale, now } = this.#view;
    const hasExpired = hasPassed(sale.schedule.saleEnd, now - RESOLVE_SECONDS);
    await this.#run(this.#tally(hasExpired ? [] : this.#state.tickets.filter(({ tallied }) => !tallied)));
    await this.#runOnce('resolve', sale.address, [build.resolve(sale)]);
    if (this.#state.blocked.at(-1)?.code !== 'recountNeeded') return;
    this.#state.blocked.pop();
    await this.#run(this.#tally(this.#state.tickets.filter(({ paid }) => paid > 0n)), false);
    await this.#runOnce('resolve', sale.address, [build.resolve(sale)]);
  }

  #tally(items: Ticket[]): Batch<Ticket> {
    const { sale } = this.#view;
    const addresses = (tickets: readonly Ticket[]): PublicKey[] => tickets.map(({ address }) => address);
    const walletOf = ({ buyer }: Ticket): PublicKey => buyer;
    return { step: 'tally', items, most: 28, walletOf, build: (tickets) => [build.tally(sale, addresses(tickets))] };
  }

  async #serveTickets(): Promise<void> {
    if (this.#view.sale.escrowed && isFinished(this.#view)) await this.#payOut();
    await this.#sweepTickets();
  }

  async #payOut(): Promise<void> {
    const view = this.#view;
    const unsettled = this.#state.tickets.filter((ticket) => heldBy(ticket) > 0n);
    const releases = !this.#options.thrifty || hasPassed(vestingEnd(view.sale), view.now);
    const vested = this.#state.tickets.filter((ticket) => {
      const due = releases && ticket.settled ? settlementOf(view, ticket).due : 0n;
      return due > 0n && anyoneMayRelease(view, ticket, due);
    });
    const paysTreasury = unsettled.length > 0 && view.ledger.outcome === 'success';
    const proceeds = paysTreasury ? await this.#treasuryAccount(view.paymentToken) : null;
    await this.#runPayouts('settle', unsettled, proceeds instanceof Refusal ? null : proceeds);
    await this.#runPayouts('release', vested, null);
  }

  async #runPayouts(step: Step, tickets: Ticket[], proceeds: Recipient | null): Promise<void> {
    const { sponsorAccounts, reopenAccounts } = this.#options;
    const context: PayoutContext = {
      accounts: this.#chain.accounts,
      view: this.#view,
      signer: this.#signer.publicKey,
      spends: sponsorAccounts ? 'gifts' : reopenAccounts ? 'repaid' : 'nothing',
      proceeds,
    };
    const payouts = await this.#plan(step, tickets, (ticket) => planPayout(context, ticket));
    const batchOf = (items: Payout[]): Batch<Payout> => ({
      step,
      // What costs the signer comes last, so that a signer who runs out has paid everyone else.
      items: items.toSorted((a, b) => Number(a.outlay - b.outlay)),
      most: 6,
      walletOf: ({ ticket }) => ticket.buyer,
      outlayOf: ({ outlay }) => outlay,
      build: (group) => group.flatMap(({ instructions }) => instructions),
    });
    await this.#run(batchOf(payouts.filter(({ waits }) => waits)), false);
    await this.#run(batchOf(payouts.filter(({ waits }) => !waits)));
    for (const { ticket, waits } of payouts) if (waits) this.#state.blocked.push(blockedBy(step, ticket.buyer, waits));
  }

  async #sweepTickets(): Promise<void> {
    const view = this.#view;
    const collects = !this.#options.thrifty || hasEnded(view);
    const due = this.#state.tickets.filter((ticket) => {
      const { pays, unloads, closes } = sweepParts(view, ticket);
      return (pays && collects) || unloads || closes;
    });
    if (due.length === 0) return;
    const tickets = await this.#plan('sweep', due, (ticket) => requireThawed(this.#chain.accounts, view, ticket));
    const proceeds = await this.#treasuryAccount(view.paymentToken);
    if (!(proceeds instanceof Refusal)) return this.#run(sweepBatch(view, tickets, proceeds));
    const owingNothing = tickets.filter((ticket) => !sweepParts(view, ticket).pays);
    if (owingNothing.length < tickets.length)
      this.#state.blocked.push(blockedBy('sweep', view.sale.treasury, proceeds));
    await this.#run(sweepBatch(view, owingNothing, null));
  }

  async #emptySale(): Promise<void> {
    const { sale, ledger, vault, token } = this.#view;
    const unsoldTo = vault.amount > ledger.owed ? await this.#treasuryAccount(token) : null;
    if (unsoldTo instanceof Refusal) this.#state.blocked.push(blockedBy('unsold', sale.treasury, unsoldTo));
    else if (unsoldTo) await this.#runOnce('unsold', sale.treasury, [build.sweepVault(sale, unsoldTo)]);
    if (this.#view.budget + this.#view.returnedRent > 0n)
      await this.#runOnce('budget', sale.seller, [build.refundBudget(sale)]);
  }

  /** The treasury's account of a token, opened by the signer if it is missing, or why it is unusable. `null` for SOL. */
  async #treasuryAccount(token: Token | null): Promise<Recipient | Refusal | null> {
    if (!token) return null;
    try {
      const recipient = await findRecipient(
        this.#chain.accounts,
        this.#view.sale.treasury,
        token,
        this.#signer.publicKey,
      );
      if (recipient.creation.length > 0) await this.#spend(recipient.creation, recipient.rent);
      return recipient;
    } catch (error) {
      if (!(error instanceof Refusal) || error.code === 'insufficientSol') throw error;
      return error;
    }
  }

  async #spend(instructions: TransactionInstruction[], outlay: bigint): Promise<void> {
    const beforeSend = (fee: bigint): void | Promise<void> => this.#options.beforeSend?.(fee + outlay);
    const onExpired = (fee: bigint): void | Promise<void> => this.#options.onExpired?.(fee + outlay);
    this.#state.signatures.push(await this.#chain.send(this.#signer, instructions, { beforeSend, onExpired }));
  }

  #plan<Planned>(step: Step, tickets: Ticket[], plan: (ticket: Ticket) => Promise<Planned>): Promise<Planned[]> {
    return planEach(tickets, plan, ({ buyer }, refusal) => this.#state.blocked.push(blockedBy(step, buyer, refusal)));
  }

  #runOnce(step: Step, wallet: PublicKey, instructions: TransactionInstruction[]): Promise<void> {
    return this.#run({ step, items: [wallet], most: 1, walletOf: () => wallet, build: () => instructions });
  }

  /** Work that finishes no item, such as a second tally, is left out of `done`. */
  async #run<Item>(batch: Batch<Item>, counts = true): Promise<void> {
    if (batch.items.length === 0) return;
    const { done, signatures, blocked } = await runBatch(this.#chain, this.#signer, batch, this.#options);
    const snapshot = await readSnapshot(this.#chain, this.#view.sale.address);
    const state = Object.assign(this.#state, snapshot);
    if (counts && done > 0) state.done[batch.step] = (state.done[batch.step] ?? 0) + done;
    this.#lackedRent ||= blocked.some(({ code }) => code === 'belowRent');
    state.signatures = state.signatures.concat(signatures);
    // What someone else did first is done, not blocked.
    const open = new Set(snapshot.tickets.map(({ buyer }) => buyer.toBase58()));
    const isOvertaken = ({ code, wallet }: Blocked): boolean =>
      code === 'outcomeFixed' ||
      code === 'nothingToSettle' ||
      (code === 'wrongAccount' && !open.has(wallet.toBase58()));
    state.blocked = state.blocked.concat(blocked.filter((item) => !isOvertaken(item)));
    await this.#options.onSnapshot?.(snapshot);
  }
}
