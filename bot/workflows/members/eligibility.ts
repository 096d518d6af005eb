import { PublicKey } from '@solana/web3.js';
import { isBlocked, isSaleBlocked } from '../../ops/blocked.ts';
import {
  formatAmount,
  formatUtc,
  freeSeats,
  hasEnded,
  hasPassed,
  Refusal,
  type SaleView,
  shortAddress,
  type Ticket,
  ticketAddress,
  tierAt,
} from '../../sale/index.ts';
import { earlierSeatings, findMember, findRequiredHolding, moveMembers } from '../../store/members.ts';
import { findRaffle } from '../../store/raffles.ts';
import { findSale, type SaleRow } from '../../store/sales.ts';
import { findTicket } from '../../store/tickets.ts';
import { plain } from '../../texts/index.ts';
import { factsOf } from '../sales/facts.ts';
import type { WorkflowServices } from '../services.ts';
import { MEMBER_TIER } from './seats.ts';
import { standingOf } from './standing.ts';

/** Leaving and joining again costs the operator a fee each time. */
const MOST_SEATINGS = 3;

export const joinRefusal = (...text: Parameters<typeof plain>): Refusal => new Refusal('failed', plain(...text));

export interface Joinable {
  sale: SaleRow;
  view: SaleView;
  /** So many are joining that the jobs' mirror is read instead of the chain, which has the last word at seating. */
  isCrowd: boolean;
}

async function requireNoSeat(
  { db, wicket }: WorkflowServices,
  { sale, view }: Joinable,
  userId: number,
): Promise<void> {
  const before = await earlierSeatings(db, sale.address, userId);
  if (before === Infinity) throw joinRefusal('join-had-seat');
  if (before >= MOST_SEATINGS) throw joinRefusal('join-too-often');
  const member = await findMember(db, sale.address, userId);
  if (!member) return;
  if (member.state === 'seated') {
    const [ticket] = await wicket.getTickets([ticketAddress(view.sale, new PublicKey(member.wallet))]);
    if (ticket) throw joinRefusal('join-already-seated', { wallet: shortAddress(member.wallet) });
    await moveMembers(db, [member], 'unseated');
  } else if (member.state !== 'unseated') {
    throw joinRefusal(`join-already-${member.state}`, { wallet: shortAddress(member.wallet) });
  }
  if (member.seatings >= MOST_SEATINGS) throw joinRefusal('join-too-often');
}

async function requireOpen({ db, operator }: WorkflowServices, { sale, view }: Joinable): Promise<void> {
  const { registrationStart, registrationEnd } = view.sale.schedule;
  if (hasPassed(registrationEnd, view.now) || hasPassed(tierAt(view.sale, MEMBER_TIER).closesAt, view.now)) {
    throw new Refusal('registrationEnded');
  }
  if (!hasPassed(registrationStart, view.now)) {
    throw registrationStart === null
      ? new Refusal('registrationNotStarted')
      : joinRefusal('join-not-yet', { time: formatUtc(registrationStart) });
  }
  if (sale.admissionFrozen || !view.sale.operator?.equals(operator.publicKey)) throw joinRefusal('join-frozen');
  if ((await findRaffle(db, sale.address))?.stage === 'committed') throw joinRefusal('join-drawing');
  if (freeSeats(view, MEMBER_TIER) === 0) throw new Refusal('whitelistFull');
}

async function joinableOf(services: WorkflowServices, sale: SaleRow): Promise<Joinable> {
  const mirrored = (await services.sales.isCrowded(sale.address)) && factsOf(sale, services.clock.now());
  const view = mirrored ? mirrored.view : await services.wicket.getSale(new PublicKey(sale.address));
  return { sale, view, isCrowd: Boolean(mirrored) };
}

/** The sale, if this person may ask it for a seat now. Otherwise a `Refusal` says why not. */
export async function requireJoinable(services: WorkflowServices, address: string, userId: number): Promise<Joinable> {
  const sale = await findSale(services.db, address);
  if (sale?.admission !== 'members' || sale.closedAt !== null) throw joinRefusal('join-no-sale');
  if (isSaleBlocked(services.settings, sale)) throw joinRefusal('sale-not-served');
  if (isBlocked(services.settings, userId)) throw joinRefusal('person-blocked');
  const joinable = await joinableOf(services, sale);
  if (hasEnded(joinable.view)) throw new Refusal('saleEnded');
  await requireNoSeat(services, joinable, userId);
  await requireOpen(services, joinable);
  const standing = await standingOf(services, sale, userId);
  if (standing !== 'member') throw joinRefusal(`join-${standing}`);
  return joinable;
}

async function ticketOf(
  { db, wicket }: WorkflowServices,
  { sale, view, isCrowd }: Joinable,
  wallet: PublicKey,
): Promise<Ticket | null | undefined> {
  if (isCrowd && !(await findTicket(db, sale.address, wallet.toBase58()))) return undefined;
  return (await wicket.getTickets([ticketAddress(view.sale, wallet)]))[0];
}

export async function requireEligibleWallet(
  services: WorkflowServices,
  joinable: Joinable,
  wallet: PublicKey,
): Promise<void> {
  const { db, wicket, settings } = services;
  const { sale } = joinable;
  if (isBlocked(settings, wallet)) throw joinRefusal('join-wallet-blocked');
  const ticket = await ticketOf(services, joinable, wallet);
  if (ticket)
    throw joinRefusal(
      ticket.tier === MEMBER_TIER
        ? 'join-wallet-taken'
        : ticket.bought > 0n
          ? 'join-has-bought'
          : 'join-has-other-seat',
    );
  const required = await findRequiredHolding(db, sale.address);
  if (!required) return;
  const held = await wicket.getTokenBalance(wallet, new PublicKey(required.mint));
  if (held >= required.amount) return;
  throw joinRefusal('join-holds-too-little', {
    needed: formatAmount(required.amount, required),
    held: formatAmount(held, required),
  });
}
