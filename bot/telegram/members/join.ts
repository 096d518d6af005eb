import type { User } from 'grammy/types';
import { formatAmount, Refusal } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { escapeHtml, plain, t } from '../../texts/index.ts';
import { createJoinLink, JOIN_LINKS } from '../../workflows/members/joining.ts';
import type { Screen } from '../dialog/question.ts';
import type { Feature } from '../feature.ts';
import { lines, paragraphs } from '../lines.ts';
import { timeTag } from '../time.ts';
import { joinLink } from './link.ts';

async function offerProof(services: Services, address: string, user: User): Promise<Screen> {
  const { url, gate } = await createJoinLink(services, address, user);
  const { sale, holding, raffle } = gate;
  const conditions = lines(
    holding && t('join-needs-holding', { amount: formatAmount(holding.amount, holding), mint: holding.mint }),
    raffle?.stage === 'open' && t('join-is-raffle', { time: timeTag(raffle.closesAt) }),
  );
  return {
    text: paragraphs(t('join-offer', { title: sale.title }), conditions, t('join-keep-private')),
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
