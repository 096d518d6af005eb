import type { PublicKey, Signer, TransactionInstruction } from '@solana/web3.js';
import type { Ticket } from '../accounts/ticket.ts';
import type { Token } from '../accounts/token.ts';
import type { SaleView } from '../accounts/view.ts';
import type { Chain } from '../chain/index.ts';
import { findRecipient } from '../chain/recipients.ts';
import { Refusal } from '../errors.ts';
import type { Recipient } from '../instructions/common.ts';
import * as build from '../instructions/index.ts';
import { hasEnded, hasPassed, isFinished, phaseOf, RESOLVE_SECONDS, vestingEnd } from '../rules/phase.ts';
import { heldBy, settlementOf } from '../rules/settlement.ts';
import { type Batch, type Blocked, blockedBy, planEach, runBatch, type Step, type WorkOptions } from './batch.ts';
import { type Payout, planPayout } from './payout.ts';
import { readSnapshot, type Snapshot } from './snapshot.ts';
import { requireThawed, sweepBatch, sweepParts } from './sweepable.ts';

export interface SweepOptions extends WorkOptions {
  /** The signer pays to open accounts that buyers have closed. Off by default: a buyer could close them again. */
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

  constructor(chain: Chain, signer: Signer, snapshot: Snapshot, options: SweepOptions) {
    this.#chain = chain;
    this.#signer = signer;
    this.#options = options;
    this.#state = { view: snapshot.view, tickets: snapshot.tickets, done: {}, signatures: [], blocked: [] };
  }

  async run(): Promise<SweepResult> {
    await this.#options.onSnapshot?.({ view: this.#view, tickets: this.#state.tickets });
    if (phaseOf(this.#view) === 'counting') await this.#count();
    if (this.#view.sale.escrowed && isFinished(this.#view)) await this.#payOut();
    await this.#sweepTickets();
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
    await this.#run({
      step: 'tally',
      items: hasExpired ? [] : this.#state.tickets.filter(({ tallied }) => !tallied),
      most: 28,
      walletOf: ({ buyer }) => buyer,
      build: (tickets) => [
        build.tally(
          sale,
          tickets.map(({ address }) => address),
        ),
      ],
    });
    await this.#runOnce('resolve', sale.address, [build.resolve(sale)]);
  }

  async #payOut(): Promise<void> {
    const unsettled = this.#state.tickets.filter((ticket) => heldBy(ticket) > 0n);
    const releases = !this.#options.thrifty || hasPassed(vestingEnd(this.#view.sale), this.#view.now);
    const vested = this.#state.tickets.filter(
      (ticket) => releases && ticket.settled && settlementOf(this.#view, ticket).due > 0n,
    );
    const paysTreasury = unsettled.length > 0 && this.#view.ledger.outcome === 'success';
    await this.#runPayouts(
      'settle',
      unsettled,
      paysTreasury ? await this.#treasuryAccount('settle', this.#view.paymentToken) : null,
    );
    await this.#runPayouts('release', vested, null);
  }

  async #runPayouts(step: Step, tickets: Ticket[], proceeds: Recipient | null): Promise<void> {
    const sponsor = this.#options.sponsorAccounts ? this.#signer.publicKey : null;
    const context = { accounts: this.#chain.accounts, view: this.#view, sponsor, proceeds };
    await this.#run<Payout>({
      step,
      items: await this.#plan(step, tickets, (ticket) => planPayout(context, ticket)),
      most: 6,
      walletOf: ({ ticket }) => ticket.buyer,
      outlayOf: ({ outlay }) => outlay,
      build: (payouts) => payouts.flatMap(({ instructions }) => instructions),
    });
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
    await this.#run(sweepBatch(view, tickets, await this.#treasuryAccount('sweep', view.paymentToken)));
  }

  async #emptySale(): Promise<void> {
    const { sale, ledger, vault, token } = this.#view;
    const unsoldTo = vault.amount > ledger.owed ? await this.#treasuryAccount('unsold', token) : null;
    if (unsoldTo) await this.#runOnce('unsold', sale.treasury, [build.sweepVault(sale, unsoldTo)]);
    if (this.#view.budget + this.#view.returnedRent > 0n)
      await this.#runOnce('budget', sale.seller, [build.refundBudget(sale)]);
  }

  /** The treasury's account of a token, opened by the signer if it is missing. `null` for SOL, or when it is unusable. */
  async #treasuryAccount(step: Step, token: Token | null): Promise<Recipient | null> {
    if (!token) return null;
    const { treasury } = this.#view.sale;
    try {
      const recipient = await findRecipient(this.#chain.accounts, treasury, token, this.#signer.publicKey);
      if (recipient.creation.length > 0) {
        const beforeSend = (fee: bigint): void | Promise<void> => this.#options.beforeSend?.(fee + recipient.rent);
        this.#state.signatures.push(await this.#chain.send(this.#signer, recipient.creation, { beforeSend }));
      }
      return recipient;
    } catch (error) {
      if (!(error instanceof Refusal) || error.code === 'insufficientSol') throw error;
      this.#state.blocked.push(blockedBy(step, treasury, error));
      return null;
    }
  }

  #plan<Planned>(step: Step, tickets: Ticket[], plan: (ticket: Ticket) => Promise<Planned>): Promise<Planned[]> {
    return planEach(tickets, plan, ({ buyer }, refusal) => this.#state.blocked.push(blockedBy(step, buyer, refusal)));
  }

  #runOnce(step: Step, wallet: PublicKey, instructions: TransactionInstruction[]): Promise<void> {
    return this.#run({ step, items: [wallet], most: 1, walletOf: () => wallet, build: () => instructions });
  }

  async #run<Item>(batch: Batch<Item>): Promise<void> {
    if (batch.items.length === 0) return;
    const { done, signatures, blocked } = await runBatch(this.#chain, this.#signer, batch, this.#options);
    const snapshot = await readSnapshot(this.#chain, this.#view.sale.address);
    const state = Object.assign(this.#state, snapshot);
    if (done > 0) state.done[batch.step] = done;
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
