import {
  badgeDeadline,
  type Blocked,
  closableByAnyoneAt,
  formatAmount,
  OPERATOR_FEE,
  SOL,
  vestingEnd,
} from '../../sale/index.ts';
import type { ChatPurchases } from '../../store/sources.ts';
import { t } from '../../texts/index.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import { figuresOf, progressLines } from '../card/progress.ts';
import { endLines } from '../card/terms.ts';
import { sections } from '../sections.ts';
import { timeTag } from '../time.ts';
import type { WindUp } from './wind-up.ts';

const MOST_LISTED = 8;
/** Wallets that wait, each with its reason and remedy. A message holds 4,096 characters. */
const WALLETS = { inReport: 4, aMessage: 8, inAll: 100 };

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

export function returnedLines({ sale, view, totals }: Facts, windUp: WindUp, paidIn: bigint): string[] {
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

function waitingLines({ view }: Facts, { proceeds, refunds, unsold, undelivered }: WindUp): string[] {
  return listed('report-blocked', [
    ...(proceeds > 0n ? [t('report-proceeds-wait', { amount: formatAmount(proceeds, view.currency) })] : []),
    ...(refunds > 0n ? [t('report-refunds-wait', { amount: formatAmount(refunds, view.currency) })] : []),
    ...(undelivered > 0n ? [t('report-tokens-wait', { amount: formatAmount(undelivered, view.token) })] : []),
    ...(unsold > 0n ? [t('report-unsold-wait', { amount: formatAmount(unsold, view.token) })] : []),
    ...(view.ledger.tickets > 0 ? [t('report-tickets-wait', { tickets: view.ledger.tickets })] : []),
    ...(view.budget > 0n ? [t('report-budget-wait', { amount: formatAmount(view.budget, SOL) })] : []),
  ]);
}

/** One line for each wallet that waits. One that nothing blocks waits only for the bot. */
function walletLines({ view }: Facts, { unpaid }: WindUp, blocked: Blocked[]): string[] {
  const lines = blocked.map(({ wallet, reason, remedy }) => {
    const whose = wallet.equals(view.sale.treasury) ? 'treasury' : 'other';
    return t('report-why-wallet', { wallet: wallet.toBase58(), whose, reason, remedy });
  });
  const named = new Set(blocked.map(({ wallet }) => wallet.toBase58()));
  const others = unpaid.map(String).filter((wallet) => !named.has(wallet));
  return [...new Set(lines), ...others.map((wallet) => t('report-why-unpaid', { wallet }))];
}

function reasonLines({ sale, view }: Facts, wallets: string[]): string[] {
  const reasons = [
    ...(view.ledger.heldProceeds > 0n ? [t('report-why-dust')] : []),
    ...(sale.stall ? [t('report-why', { stall: sale.stall })] : []),
    ...(sale.workFailingSince === null ? [] : [t('report-why-failing')]),
  ];
  const lines = [...reasons, ...wallets];
  return listed('report-reasons', lines.length > 0 ? lines : [t('report-why-unswept')]);
}

/** The wallets for which the report itself has no room. */
function moreWallets({ sale }: Facts, wallets: string[]): string[] {
  const lines = wallets.slice(WALLETS.inReport, WALLETS.inAll);
  const count = wallets.length - WALLETS.inAll;
  if (count > 0) lines.push(t('report-more-wallets', { count, address: sale.address }));
  return Array.from({ length: Math.ceil(lines.length / WALLETS.aMessage) }, (_, part) =>
    sections([t('report-also-waiting'), ...lines.slice(part * WALLETS.aMessage, (part + 1) * WALLETS.aMessage)]),
  );
}

/** Who else may close a sale that its seller leaves open. */
export function leftOpenLine({ sale, view }: Facts): string {
  const canPay = sale.feesFunded - sale.feesSpent >= OPERATOR_FEE;
  return t('report-left-open', { time: timeTag(closableByAnyoneAt(view.sale) ?? 0), bot: canPay ? 'yes' : 'no' });
}

function closingLines(facts: Facts, { isSwept, vesting, badges }: WindUp): string[] {
  const { sale, view } = facts;
  if (sale.closedAt !== null) return [t('report-closed')];
  if (isSwept && view.ledger.tickets === 0) return [t('report-closable'), leftOpenLine(facts)];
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

/** The account, and any further messages that the wallets which wait need. */
export function accountTexts(
  facts: Facts,
  windUp: WindUp,
  { paidIn, blocked, chats }: Findings,
): [string, ...string[]] {
  const wallets = windUp.isSwept ? [] : walletLines(facts, windUp, blocked);
  const byChat = chats.map(({ title, purchases, tokens }) =>
    t('report-chat', { chat: title, purchases, tokens: formatAmount(tokens, facts.view.token) }),
  );
  const account = sections(
    returnedLines(facts, windUp, paidIn),
    ...(windUp.isSwept ? [] : [waitingLines(facts, windUp), reasonLines(facts, wallets.slice(0, WALLETS.inReport))]),
    listed('report-chats', byChat),
    closingLines(facts, windUp),
  );
  return [account, ...moreWallets(facts, wallets)];
}
