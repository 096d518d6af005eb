import { statusOf } from '../../media/index.ts';
import { formatAmount, hasEnded, SOL, type Totals, totalsOf, whitelistSize } from '../../sale/index.ts';
import { plain, t } from '../../texts/index.ts';
import { feesLeft, isOperated } from '../../workflows/funds/purses.ts';
import { listed, saleFacts } from '../../workflows/terms/facts.ts';
import { lines, paragraphs } from '../lines.ts';
import { describeTier, factLines } from '../terms/facts.ts';
import type { Panel } from './item.ts';

/** Up to this many tickets are read afresh for each look. Beyond it the jobs' figures are used. */
const MOST_TICKETS_READ = 1000;

async function totalsNow({ sale, view, closed, services }: Panel): Promise<Totals> {
  if (sale.totals && (closed || sale.totals.final || view.ledger.tickets > MOST_TICKETS_READ)) return sale.totals;
  if (closed) return totalsOf(view, []);
  const snapshot = await services.wicket.getSnapshot(view.sale.address);
  return totalsOf(snapshot.view, snapshot.tickets);
}

const seatsTaken = ({ view }: Panel): string =>
  t('status-seats', { taken: view.ledger.tickets, seats: whitelistSize(view.sale) });

export async function describeSale(panel: Panel): Promise<string> {
  const { sale, view, closed } = panel;
  const { token, currency } = view;
  const totals = await totalsNow(panel);
  const { rules, times } = saleFacts(view);
  const isLive = !closed && !hasEnded(view);
  return paragraphs(
    t('status-heading', {
      title: sale.title,
      status: closed ? plain('status-closed') : statusOf(view, totals),
      address: sale.address,
    }),
    lines(
      isLive && seatsTaken(panel),
      view.sale.escrowed && t('status-requested', { requested: formatAmount(totals.requested, token) }),
      t('status-sold', { sold: formatAmount(totals.sold, token), offered: formatAmount(totals.offered, token) }),
      t('status-raised', { raised: formatAmount(totals.raised, currency), buyers: totals.buyers }),
      factLines(panel, rules.softCap),
    ),
    factLines(panel, times.saleStart, times.saleEnd),
    !closed && sale.stall && t(`stall-${sale.stall}`),
    isLive && !isOperated(panel) && t('status-not-operator'),
  );
}

export function describeWhitelist(panel: Panel): string {
  const { sale, ledger } = panel.view;
  const isFrozen =
    panel.sale.admission === 'members'
      ? panel.sale.admissionFrozen
      : panel.sale.admission === 'open' && !sale.allowRegistration;
  const tiers = sale.tiers.map(({ name, seats }, index) =>
    t('status-tier-seats', { name, seats, taken: ledger.taken[index] ?? 0 }),
  );
  return lines(seatsTaken(panel), ...(tiers.length > 1 ? tiers : []), isFrozen && t('status-frozen'));
}

export function describeRun(panel: Panel): string {
  const { tiers, times, rules } = saleFacts(panel.view);
  const { registrationStart: start, registrationEnd: end } = times;
  return paragraphs(
    ...tiers.map((tier) => describeTier(panel, tier, tiers.length)),
    factLines(panel, !start?.past && start, !end?.minor && end, times.saleStart, times.saleEnd),
    factLines(panel, ...listed({ ...rules, badges: null })),
  );
}

export function describeFunds({ sale, view }: Panel): string {
  return t('status-funds', {
    vault: formatAmount(view.vault.amount, view.token),
    budget: formatAmount(view.budget, SOL),
    fees: formatAmount(feesLeft(sale), SOL),
    treasury: view.sale.treasury.toBase58(),
  });
}

export function describeSettings(panel: Panel): string {
  const { sale } = panel.view;
  const operator = isOperated(panel) ? 'bot' : (sale.operator?.toBase58() ?? 'none');
  return lines(
    t('status-keys', { seller: sale.seller.toBase58(), operator }),
    factLines(panel, saleFacts(panel.view).rules.badges),
  );
}
