import {
  freeSeats,
  hasEnded,
  hasPassed,
  hasStarted,
  instructions,
  OPERATOR_FEE,
  planPreload,
  Refusal,
  type SaleView,
  type Snapshot,
} from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { storeReading } from '../../store/mirror.ts';
import { chargedTo } from '../../workflows/funds/spending.ts';

/** What one of the operator's duties came to. `more` asks for another turn at once. */
export interface Done {
  sent?: boolean;
  blocked?: boolean;
  more?: boolean;
  /** When the duty has something to do next. */
  againAt?: number;
}

export type Duty = (services: Services, snapshot: Snapshot, stopping: AbortSignal) => Promise<Done>;

/**
 * A long list is preloaded over several turns, so that a start which falls due meanwhile is sent.
 * Each turn reads every ticket, so their number is bounded.
 */
const preloadsPerTurn = (tickets: number): number => Math.max(2400, Math.ceil(tickets / 5));

const addressOf = (view: SaleView): string => view.sale.address.toBase58();
const mayOperate = ({ operator }: Services, view: SaleView): boolean =>
  !hasEnded(view) && view.sale.operator?.equals(operator.publicKey) === true;

async function start(services: Services, view: SaleView, phase: 'registration' | 'sale'): Promise<Done> {
  const { wicket, operator, db, log } = services;
  try {
    await wicket.send(
      operator,
      [instructions.start(view.sale, operator.publicKey, phase)],
      chargedTo(db, addressOf(view)),
    );
    return { sent: true };
  } catch (error) {
    // The chain's clock got there first, the seller changed the terms, or a seat came free.
    if (!(error instanceof Refusal) || error.code === 'insufficientSol') throw error;
    log.info({ sale: addressOf(view), phase, code: error.code }, 'A start was refused');
    return {};
  }
}

/** The chain's clock drifts, so a phase whose announced time has come is started without waiting for it. */
export const startOnTime: Duty = async (services, { view }) => {
  const { registrationStart, saleStart } = view.sale.schedule;
  const isLate = (time: number | null): boolean => hasPassed(time, services.clock.now()) && !hasPassed(time, view.now);
  if (!mayOperate(services, view)) return {};
  const registration = isLate(registrationStart) ? await start(services, view, 'registration') : {};
  return { ...registration, ...(isLate(saleStart) ? await start(services, view, 'sale') : {}) };
};

/** Preloading is a nicety, so wallets that join and leave cannot make it use up the fees of the final sweep. */
export const preload: Duty = async (services, { view, tickets }, signal) => {
  const { wicket, operator, db } = services;
  const waiting = mayOperate(services, view) ? planPreload(view, tickets).tickets : [];
  if (waiting.length === 0) return {};
  const forSweep = BigInt(4 + Math.ceil(tickets.length / 6)) * OPERATOR_FEE;
  const most = preloadsPerTurn(tickets.length);
  const options = { ...chargedTo(db, addressOf(view), forSweep), signal };
  const { done, blocked } = await wicket.preload(view, operator, waiting.slice(0, most), options);
  return { sent: done > 0, blocked: blocked.length > 0, more: done > 0 && waiting.length > most };
};

/** A sale with nothing to sell waits for its deposit. */
export const startWhenFull: Duty = async (services, { view }) => {
  const isFull = view.sale.tiers.every((_, tier) => freeSeats(view, tier) === 0);
  const isStocked = view.ledger.supply > 0n || view.vault.amount > 0n;
  const isDue = view.sale.schedule.startsWhenFull && !hasStarted(view) && isFull && isStocked;
  return isDue && mayOperate(services, view) ? start(services, view, 'sale') : {};
};

/** Closed tiers' preloads, the tally, the outcome, settlement, vested tokens and the final sweep, as each is due. */
export const sweep: Duty = async ({ wicket, operator, db, clock }, snapshot, signal) => {
  const { signatures, blocked } = await wicket.sweep(snapshot, operator, {
    ...chargedTo(db, addressOf(snapshot.view)),
    signal,
    thrifty: true,
    reopenAccounts: true,
    onSnapshot: async (reading) => {
      if (reading.tickets === snapshot.tickets) return;
      await storeReading(db, { ...reading, afterEnd: hasEnded(snapshot.view) }, clock.now());
    },
  });
  return { sent: signatures.length > 0, blocked: blocked.length > 0 };
};
