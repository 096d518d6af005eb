import { badgeDeadline, type Blocked, formatAmount, shortAddress, SOL, vestingEnd } from '../../sale/index.ts';
import type { ChatPurchases } from '../../store/sources.ts';
import type { Facts } from '../card/facts.ts';
import { figuresOf, progressLines } from '../card/progress.ts';
import { endLines } from '../card/terms.ts';
import { sections } from '../sections.ts';
import { t } from '../text.ts';
import { timeTag } from '../time.ts';
import type { WindUp } from './wind-up.ts';

const MOST_LISTED = 8;

function listed(heading: string, lines: string[]): string[] {
  const more = lines.length > MOST_LISTED ? [t('report-more', { count: lines.length - MOST_LISTED })] : [];
  return lines.length > 0 ? [t(heading), ...lines.slice(0, MOST_LISTED), ...more] : [];
}

/** The caption of the chart. */
export function totalsText(facts: Facts): string {
  const { sale, view, totals } = facts;
  const demand = totals.final && totals.requested > totals.sold ? [t('report-demand', figuresOf(facts))] : [];
  return sections(
    [t('report-heading', { title: sale.title })],
    [...progressLines(facts), ...demand, ...endLines(view)],
  );
}

function returnedLines({ sale, view, totals }: Facts, windUp: WindUp, paidIn: bigint): string[] {
  if (!totals.final) return [];
  const { token, currency, ledger } = view;
  const proceeds = totals.raised - windUp.proceeds;
  const unsold = ledger.supply - totals.sold - windUp.unsold;
  const refunded = view.sale.escrowed ? paidIn - totals.raised - windUp.refunds : 0n;
  const treasury = view.sale.treasury.toBase58();
  const fees = { spent: formatAmount(sale.feesSpent, SOL), funded: formatAmount(sale.feesFunded, SOL) };
  return listed('report-returned', [
    ...(proceeds > 0n ? [t('report-proceeds', { amount: formatAmount(proceeds, currency), treasury })] : []),
    ...(unsold > 0n
      ? [t(token.fee?.bps ? 'report-unsold-fee' : 'report-unsold', { amount: formatAmount(unsold, token) })]
      : []),
    ...(refunded > 0n ? [t('report-refunded', { amount: formatAmount(refunded, currency) })] : []),
    ...(windUp.isSwept ? [t('report-rent')] : []),
    ...(sale.feesFunded > 0n ? [t('report-fees', fees)] : []),
  ]);
}

function waitingLines({ view }: Facts, { proceeds, refunds, unsold }: WindUp): string[] {
  return listed('report-blocked', [
    ...(proceeds > 0n ? [t('report-proceeds-wait', { amount: formatAmount(proceeds, view.currency) })] : []),
    ...(refunds > 0n ? [t('report-refunds-wait', { amount: formatAmount(refunds, view.currency) })] : []),
    ...(unsold > 0n ? [t('report-unsold-wait', { amount: formatAmount(unsold, view.token) })] : []),
    ...(view.ledger.tickets > 0 ? [t('report-tickets-wait', { tickets: view.ledger.tickets })] : []),
    ...(view.budget > 0n ? [t('report-budget-wait', { amount: formatAmount(view.budget, SOL) })] : []),
  ]);
}

function reasonLines({ sale, view }: Facts, blocked: Blocked[]): string[] {
  const reasons = [
    ...(view.ledger.heldProceeds > 0n ? [t('report-why-dust')] : []),
    ...(sale.stall ? [t('report-why', { stall: sale.stall })] : []),
    ...blocked.map(({ wallet, reason }) => t('report-why-wallet', { wallet: shortAddress(wallet), reason })),
  ];
  return listed('report-reasons', reasons.length > 0 ? reasons : [t('report-why-unswept')]);
}

function closingLines({ sale, view }: Facts, { isSwept, vesting, badges }: WindUp): string[] {
  if (sale.closedAt !== null) return [t('report-closed')];
  if (isSwept && view.ledger.tickets === 0) return [t('report-closable')];
  const deadline = badgeDeadline(view.sale);
  return [
    ...(vesting > 0 && view.sale.vesting
      ? [t('report-vesting', { tickets: vesting, time: timeTag(vestingEnd(view.sale) ?? 0) })]
      : []),
    ...(badges > 0 && deadline ? [t('report-badges', { tickets: badges, time: timeTag(deadline) })] : []),
    t('report-not-closable'),
  ];
}

export interface Findings {
  /** All that buyers paid, before any refund. */
  paidIn: bigint;
  blocked: Blocked[];
  chats: ChatPurchases[];
}

export function accountText(facts: Facts, windUp: WindUp, { paidIn, blocked, chats }: Findings): string {
  const byChat = chats.map(({ title, purchases, tokens }) =>
    t('report-chat', { chat: title, purchases, tokens: formatAmount(tokens, facts.view.token) }),
  );
  return sections(
    returnedLines(facts, windUp, paidIn),
    ...(windUp.isSwept ? [] : [waitingLines(facts, windUp), reasonLines(facts, blocked)]),
    listed('report-chats', byChat),
    closingLines(facts, windUp),
  );
}
