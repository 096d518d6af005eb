import { formatUtc, shortAddress } from '../../sale/index.ts';
import { claimSeat } from '../../store/members.ts';
import { findRaffle } from '../../store/raffles.ts';
import { createSignRequest, subjectOf } from '../../store/sign-requests.ts';
import { linkWallet } from '../../store/wallet-links.ts';
import { plain } from '../../texts/index.ts';
import { ChatsAwayError } from '../ports.ts';
import type { ProofPurpose, WorkflowServices } from '../services.ts';
import { joinRefusal, requireEligibleWallet, requireJoinable } from './eligibility.ts';
import type { Gate } from './gate.ts';

/** Each link is a row in the database until it expires. */
export const JOIN_LINKS = { name: 'join', uses: 10, seconds: 600 };

/** Makes the link on which a member proves a wallet, or throws the `Refusal` that says why they cannot join. */
export async function createJoinLink(
  services: WorkflowServices,
  address: string,
  user: { id: number; first_name: string },
): Promise<{ url: string; gate: Gate }> {
  const { db, clock, links } = services;
  const gate = await requireJoinable(services, address, user.id);
  const { title } = gate.sale;
  const request = await createSignRequest(db, clock.now(), {
    task: { kind: 'proof', purpose: 'join' },
    userId: user.id,
    data: address,
    title: plain('join-page-title', { title }),
    statement: plain('join-statement', { title, name: user.first_name, id: String(user.id) }),
  });
  return { url: links.join(request.token), gate };
}

/** On a page nobody tries again for the person, so Telegram's being away is a refusal there. */
export function refuseOutage(error: unknown): never {
  throw error instanceof ChatsAwayError ? joinRefusal('chat-try-again') : error;
}

/** Everything is checked again, since the link may be half an hour old. */
export const joinPurpose: ProofPurpose = async (services, request, key) => {
  const { userId } = request;
  const { db, links, clock } = services;
  const [address, wallet] = [subjectOf(request), key.toBase58()];
  const gate = await requireJoinable(services, address, userId, request.createdAt).catch(refuseOutage);
  await requireEligibleWallet(services, gate, key);
  const state = await claimSeat(db, {
    sale: address,
    userId,
    wallet,
    checkedAt: gate.isCrowd ? request.createdAt : clock.now(),
  });
  if (state !== 'entered' && state !== 'admitted') throw joinRefusal(`join-${state}`);
  await linkWallet(db, userId, wallet);

  const variables = { title: gate.sale.title, wallet: shortAddress(wallet) };
  const link = { label: plain('join-open-sale'), url: links.sale(address) };
  const raffle = state === 'entered' ? (gate.raffle ?? (await findRaffle(db, address))) : undefined;
  if (!raffle) return { title: plain('join-admitted-title'), message: plain('join-admitted', variables), link };
  await services.tell(db, 'entered', { sale: gate.sale, request, wallet, closesAt: raffle.closesAt });
  const message = plain('join-entered', { ...variables, time: formatUtc(raffle.closesAt) });
  return { title: plain('join-entered-title'), message, link };
};
