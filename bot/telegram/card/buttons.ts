import type { InlineKeyboardButton } from 'grammy/types';
import { z } from 'zod';
import { marked } from '../../links.ts';
import { formatAmount, hasEnded, toDecimal } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import type { SaleChat } from '../../store/chats.ts';
import { sourceTag } from '../../store/sources.ts';
import { plain } from '../../texts/index.ts';
import {
  type Facts,
  hasOpeningAhead,
  openTiers,
  takesMembers,
  takesRegistrations,
} from '../../workflows/sales/facts.ts';
import { stampOf } from '../../workflows/stamp.ts';
import { joinButton } from '../members/link.ts';
import { startPayload } from '../payload.ts';

const COPY_LENGTH = 256;

export const remindLink = startPayload('remind', { sale: z.string() });

/** The tag that credits purchases to a chat, when the bot can verify where they came from. */
export async function tagOf(
  { db, settings }: Pick<Services, 'db' | 'settings'>,
  { sale, chatId, title }: SaleChat,
): Promise<string | undefined> {
  return settings.ACTION_IDENTITY_SECRET ? sourceTag(db, { sale, chatId, title }) : undefined;
}

function pageLabel(facts: Facts): string {
  if (openTiers(facts).length > 0) return plain('card-buy', { symbol: facts.view.token.symbol });
  return plain(takesRegistrations(facts) ? 'card-register' : 'card-view');
}

export const pageButton = ({ links }: Services, facts: Facts, tag?: string): InlineKeyboardButton => ({
  text: pageLabel(facts),
  url: links.sale(facts.sale.address, tag, hasEnded(facts.view) ? undefined : stampOf(facts.view)),
});

/** The next steps for someone who reads of the sale. */
export function stepButtons(services: Services, facts: Facts, tag?: string): InlineKeyboardButton[][] {
  const { links } = services;
  const sale = facts.sale.address;
  if (facts.sale.closedAt !== null) return [];
  const join = joinButton(links, sale, plain('card-join'));
  const page = pageButton(services, facts, tag);
  const remind = { text: plain('card-remind'), url: links.bot(remindLink.pack({ sale })) };
  return [[...(takesMembers(facts) ? [join] : []), page, ...(hasOpeningAhead(facts) ? [remind] : [])]];
}

/** A Solana Pay link cannot ask for an amount, so it buys the most that every open tier allows. */
function payLink(facts: Facts): { label: string; path: string[] } | undefined {
  const { token } = facts.view;
  const [limit] = openTiers(facts)
    .map((tier) => tier.limit)
    .sort((a, b) => Number(a - b));
  if (limit === undefined) {
    return takesRegistrations(facts) ? { label: plain('card-copy-register'), path: ['register'] } : undefined;
  }
  const label = plain('card-copy-buy', { amount: formatAmount(limit, token) });
  return { label, path: ['buy', toDecimal(limit, token.decimals)] };
}

/** Telegram refuses the schemes of these links on a button that opens them, but lets them be copied. */
function copyButtons({ links }: Services, facts: Facts, tag?: string): InlineKeyboardButton[] {
  const sale = facts.sale.address;
  const marks = marked({ stamp: stampOf(facts.view), tag });
  const pay = payLink(facts);
  return [
    ...(pay ? [{ text: pay.label, copy_text: { text: links.solanaPay(sale, ...pay.path, ...marks) } }] : []),
    { text: plain('card-copy-blink'), copy_text: { text: links.solanaAction(sale, ...marks) } },
  ].filter(({ copy_text }) => copy_text.text.length <= COPY_LENGTH);
}

export function cardButtons(services: Services, facts: Facts, tag?: string): InlineKeyboardButton[][] {
  const steps = stepButtons(services, facts, tag);
  if (hasEnded(facts.view)) return steps;
  const share = { text: plain('card-share'), switch_inline_query: facts.sale.address };
  const extras = [...copyButtons(services, facts, tag), ...(services.me.supports_inline_queries ? [share] : [])];
  return [...steps, extras.slice(0, -2), extras.slice(-2)].filter((row) => row.length > 0);
}
