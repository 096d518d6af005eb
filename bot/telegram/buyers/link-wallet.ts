import type { User } from 'grammy/types';
import { Refusal, shortAddress } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { isSubscribed } from '../../store/notices.ts';
import { enqueue } from '../../store/outbox.ts';
import { RANKS } from '../../store/schema/outbox.ts';
import { createSignRequest } from '../../store/sign-requests.ts';
import { linkWallet, walletsOf } from '../../store/wallet-links.ts';
import { plain, t } from '../../texts/index.ts';
import type { ProofPurpose } from '../../workflows/services.ts';
import { nameOf } from '../lines.ts';
import { receiptsButton, ticketsButton } from './presses.ts';

const MOST_WALLETS = 10;

/** A page on which any wallet can prove that it is this person's. */
export async function linkingUrl({ db, clock, links }: Services, user: User): Promise<string> {
  const request = await createSignRequest(db, clock.now(), {
    task: { kind: 'proof', purpose: 'link' },
    userId: user.id,
    title: plain('link-title'),
    statement: plain('link-statement', { name: nameOf(user), id: String(user.id) }),
  });
  return links.sign(request.token);
}

export const linkPurpose: ProofPurpose<Services> = async ({ db, links }, { userId, reference }, key) => {
  const address = key.toBase58();
  const others = (await walletsOf(db, userId)).filter((linked) => linked !== address);
  if (others.length >= MOST_WALLETS) throw new Refusal('failed', plain('link-too-many', { most: MOST_WALLETS }));
  const wallet = shortAddress(address);
  const offer = (await isSubscribed(db, userId)) ? [] : [receiptsButton(true)];
  await db.transaction(async (tx) => {
    await linkWallet(tx, userId, address);
    const buttons = [[ticketsButton(plain('tickets-show')), ...offer]];
    await enqueue(tx, {
      key: `linked:${reference}`,
      chatId: userId,
      text: t('link-done', { wallet }),
      buttons,
      rank: RANKS.reply,
    });
  });
  return {
    title: plain('link-page-title'),
    message: plain('link-page-message', { wallet }),
    link: { label: plain('link-page-back'), url: links.bot('tickets') },
  };
};
