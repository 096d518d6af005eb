import { PublicKey } from '@solana/web3.js';
import { isBlocked, isSaleBlocked } from '../../ops/blocked.ts';
import {
  formatAmount,
  formatUtc,
  freeSeats,
  hasEnded,
  hasPassed,
  Refusal,
  shortAddress,
  type Ticket,
  ticketAddress,
  tierAt,
} from '../../sale/index.ts';
import { earlierSeatings, findMember, MOST_SEATINGS, moveMembers } from '../../store/members.ts';
import { findTicket } from '../../store/tickets.ts';
import { plain } from '../../texts/index.ts';
import type { WorkflowServices } from '../services.ts';
import { type Gate, gateOf } from './gate.ts';
import { MEMBER_TIER } from './seats.ts';
import { STANDING_SECONDS, standingOf } from './standing.ts';

export const joinRefusal = (...text: Parameters<typeof plain>): Refusal => new Refusal('failed', plain(...text));

async function requireNoSeat({ db, wicket }: WorkflowServices, { sale, view }: Gate, userId: number): Promise<void> {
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

function requireOpen({ operator }: WorkflowServices, { sale, view, raffle }: Gate): void {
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
  if (raffle?.stage === 'committed') throw joinRefusal('join-drawing');
  if (freeSeats(view, MEMBER_TIER) === 0) throw new Refusal('whitelistFull');
}

/**
 * The sale, if this person may ask it for a seat now. Otherwise a `Refusal` says why not. In a crowd, someone who
 * passed at `passedAt`, moments ago, is not looked up again.
 */
export async function requireJoinable(
  services: WorkflowServices,
  address: string,
  userId: number,
  passedAt = 0,
): Promise<Gate> {
  const gate = await gateOf(services, address);
  if (!gate) throw joinRefusal('join-no-sale');
  if (isSaleBlocked(services.settings, gate.sale)) throw joinRefusal('sale-not-served');
  if (isBlocked(services.settings, userId)) throw joinRefusal('person-blocked');
  if (hasEnded(gate.view)) throw new Refusal('saleEnded');
  const hasJustPassed = gate.isCrowd && passedAt > services.clock.now() - STANDING_SECONDS;
  if (!hasJustPassed) await requireNoSeat(services, gate, userId);
  requireOpen(services, gate);
  const standing = hasJustPassed ? 'member' : await standingOf(services, gate.sale, userId, gate.chats);
  if (standing !== 'member') throw joinRefusal(`join-${standing}`);
  return gate;
}

async function ticketOf(
  { db, wicket }: WorkflowServices,
  { sale, view, isCrowd }: Gate,
  wallet: PublicKey,
): Promise<Ticket | null | undefined> {
  if (isCrowd && !(await findTicket(db, sale.address, wallet.toBase58()))) return undefined;
  return (await wicket.getTickets([ticketAddress(view.sale, wallet)]))[0];
}

export async function requireEligibleWallet(services: WorkflowServices, gate: Gate, wallet: PublicKey): Promise<void> {
  const { wicket, settings } = services;
  if (isBlocked(settings, wallet)) throw joinRefusal('join-wallet-blocked');
  const ticket = await ticketOf(services, gate, wallet);
  if (ticket)
    throw joinRefusal(
      ticket.tier === MEMBER_TIER
        ? 'join-wallet-taken'
        : ticket.bought > 0n
          ? 'join-has-bought'
          : 'join-has-other-seat',
    );
  const required = gate.holding;
  if (!required) return;
  const held = await wicket.getTokenBalance(wallet, new PublicKey(required.mint));
  if (held >= required.amount) return;
  throw joinRefusal('join-holds-too-little', {
    needed: formatAmount(required.amount, required),
    held: formatAmount(held, required),
  });
}
