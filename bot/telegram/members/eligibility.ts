import { PublicKey } from '@solana/web3.js';
import { GrammyError } from 'grammy';
import {
  formatAmount,
  formatUtc,
  freeSeats,
  hasEnded,
  hasPassed,
  Refusal,
  type SaleView,
  shortAddress,
  ticketAddress,
  tierAt,
} from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { chatsOfSale } from '../../store/chats.ts';
import { findMember, findRequiredHolding, hadSeatBeforeForgetting, moveMembers } from '../../store/members.ts';
import { findRaffle } from '../../store/raffles.ts';
import { findSale, type SaleRow } from '../../store/sales.ts';
import { judge } from '../outbox/verdict.ts';
import { plain } from '../text.ts';
import { MEMBER_TIER } from './tier.ts';

/** Leaving and joining again costs the operator a fee each time. */
const MOST_SEATINGS = 3;

export const joinRefusal = (...text: Parameters<typeof plain>): Refusal => new Refusal('failed', plain(...text));

export interface Joinable {
  sale: SaleRow;
  view: SaleView;
}

async function requireNoSeat({ db, wicket }: Services, { sale, view }: Joinable, userId: number): Promise<void> {
  if (await hadSeatBeforeForgetting(db, sale.address, userId)) throw joinRefusal('join-had-seat');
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

async function requireOpen({ db, operator }: Services, { sale, view }: Joinable): Promise<void> {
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

async function isMemberOf({ api }: Services, chatId: number, userId: number): Promise<boolean> {
  try {
    const member = await api.getChatMember(chatId, userId);
    return member.status === 'restricted' ? member.is_member : member.status !== 'left' && member.status !== 'kicked';
  } catch (error) {
    const { kind } = judge(error);
    if (error instanceof GrammyError && kind !== 'throttled' && kind !== 'unreachable') return false;
    throw joinRefusal('chat-try-again');
  }
}

async function requireMember(services: Services, { sale }: Joinable, userId: number): Promise<void> {
  const chatIds = new Set((await chatsOfSale(services.db, sale.address)).map(({ chatId }) => chatId));
  for (const chatId of chatIds) if (await isMemberOf(services, chatId, userId)) return;
  throw joinRefusal('join-not-member');
}

/** The sale, if this person may ask it for a seat now. Otherwise a `Refusal` says why not. */
export async function requireJoinable(services: Services, address: string, userId: number): Promise<Joinable> {
  const sale = await findSale(services.db, address);
  if (sale?.admission !== 'members' || sale.closedAt !== null) throw joinRefusal('join-no-sale');
  const joinable = { sale, view: await services.wicket.getSale(new PublicKey(address)) };
  if (hasEnded(joinable.view)) throw new Refusal('saleEnded');
  await requireNoSeat(services, joinable, userId);
  await requireOpen(services, joinable);
  await requireMember(services, joinable, userId);
  return joinable;
}

export async function requireEligibleWallet(
  { db, wicket }: Services,
  { sale, view }: Joinable,
  wallet: PublicKey,
): Promise<void> {
  const [ticket] = await wicket.getTickets([ticketAddress(view.sale, wallet)]);
  if (ticket) throw joinRefusal('join-wallet-taken');
  const required = await findRequiredHolding(db, sale.address);
  if (!required) return;
  const held = await wicket.getTokenBalance(wallet, new PublicKey(required.mint));
  if (held >= required.amount) return;
  throw joinRefusal('join-holds-too-little', {
    needed: formatAmount(required.amount, required),
    held: formatAmount(held, required),
  });
}
