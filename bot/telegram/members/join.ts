import type { User } from 'grammy/types';
import { z } from 'zod';
import type { ProofPurpose } from '../../purposes.ts';
import { formatAmount, formatUtc, Refusal, shortAddress } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { claimSeat, findRequiredHolding } from '../../store/members.ts';
import { enqueue } from '../../store/outbox.ts';
import { findRaffle } from '../../store/raffles.ts';
import { RANKS } from '../../store/schema/outbox.ts';
import { createSignRequest } from '../../store/sign-requests.ts';
import { linkWallet } from '../../store/wallet-links.ts';
import type { Screen } from '../dialog/question.ts';
import type { Feature } from '../feature.ts';
import { lines, paragraphs } from '../lines.ts';
import { escapeHtml, plain, t } from '../../texts/index.ts';
import { timeTag } from '../time.ts';
import { isPassing } from '../updates/postponing.ts';
import { joinRefusal, requireEligibleWallet, requireJoinable } from '../../workflows/members/eligibility.ts';
import { joinLink } from './link.ts';

/** Each link is a row in the database until it expires. */
export const JOIN_LINKS = { name: 'join', uses: 10, seconds: 600 };

/** Makes the link on which a member proves a wallet, or throws the `Refusal` that says why they cannot join. */
export async function createJoinLink(
  services: Services,
  address: string,
  user: Pick<User, 'id' | 'first_name'>,
): Promise<{ url: string; title: string }> {
  const { db, clock, links } = services;
  const { title } = (await requireJoinable(services, address, user.id)).sale;
  const request = await createSignRequest(db, clock.now(), {
    task: { kind: 'proof', purpose: 'join' },
    userId: user.id,
    data: address,
    title: plain('join-page-title', { title }),
    statement: plain('join-statement', { title, name: user.first_name, id: String(user.id) }),
  });
  return { url: links.join(request.token), title };
}

/** On a page nobody tries again for the person, so Telegram's being away is a refusal there. */
export function refuseOutage(error: unknown): never {
  throw isPassing(error) ? joinRefusal('chat-try-again') : error;
}

async function offerProof(services: Services, address: string, user: User): Promise<Screen> {
  const { db } = services;
  const { url, title } = await createJoinLink(services, address, user);
  const [holding, raffle] = await Promise.all([findRequiredHolding(db, address), findRaffle(db, address)]);
  const conditions = lines(
    holding && t('join-needs-holding', { amount: formatAmount(holding.amount, holding), mint: holding.mint }),
    raffle?.stage === 'open' && t('join-is-raffle', { time: timeTag(raffle.closesAt) }),
  );
  return {
    text: paragraphs(t('join-offer', { title }), conditions, t('join-keep-private')),
    buttons: [[{ text: plain('join-prove'), url }]],
  };
}

/** A member taps Join on the card, and gets a link on which to prove a wallet. */
export const memberJoining: Feature = (services) => {
  const secondsToWait = services.limiter(JOIN_LINKS);
  return {
    handlers: joinLink.handle(async (ctx, { sale }) => {
      if (ctx.chat?.type !== 'private' || !ctx.from) return;
      const seconds = await secondsToWait(String(ctx.from.id));
      if (seconds > 0) return ctx.reply(t('too-fast', { seconds }));
      const { text, buttons = [] } = await offerProof(services, sale, ctx.from).catch((error: unknown): Screen => {
        if (!(error instanceof Refusal)) throw error;
        return { text: escapeHtml(error.message) };
      });
      return ctx.reply(text, { reply_markup: { inline_keyboard: buttons } });
    }),
  };
};

/** Everything is checked again, since the link may be half an hour old. */
export const joinPurpose: ProofPurpose = async (services, { userId, data, reference }, key) => {
  const { db, links, clock } = services;
  const [address, wallet] = [z.string().parse(data), key.toBase58()];
  const joinable = await requireJoinable(services, address, userId).catch(refuseOutage);
  await requireEligibleWallet(services, joinable, key);
  const state = await claimSeat(db, { sale: address, userId, wallet, checkedAt: clock.now() });
  if (state !== 'entered' && state !== 'admitted') throw joinRefusal(`join-${state}`);
  await linkWallet(db, userId, wallet);

  const variables = { title: joinable.sale.title, wallet: shortAddress(wallet) };
  const link = { label: plain('join-open-sale'), url: links.sale(address) };
  const raffle = state === 'entered' ? await findRaffle(db, address) : undefined;
  if (!raffle) return { title: plain('join-admitted-title'), message: plain('join-admitted', variables), link };
  const text = t('join-entered', { ...variables, time: timeTag(raffle.closesAt) });
  await enqueue(db, {
    key: `entered:${reference}`,
    chatId: userId,
    text,
    rank: RANKS.idle,
    staleAfter: raffle.closesAt,
  });
  const message = plain('join-entered', { ...variables, time: formatUtc(raffle.closesAt) });
  return { title: plain('join-entered-title'), message, link };
};
