import type { PublicKey } from '@solana/web3.js';
import { setImmediate as giveWay } from 'node:timers/promises';
import { type CsvValue, writeCsv } from '../../input/index.ts';
import {
  allowanceOf,
  formatAmount,
  hasEnded,
  hasStarted,
  isFinished,
  limitOf,
  type SaleView,
  settlementOf,
  type Ticket,
  ticketAddress,
  tierAt,
  toDecimal,
} from '../../sale/index.ts';
import { enqueue } from '../../store/outbox.ts';
import { findTicket, ticketsOfSale } from '../../store/tickets.ts';
import { t } from '../../texts/index.ts';
import type { Screen } from '../dialog/question.ts';
import { lines } from '../lines.ts';
import type { Panel, PanelItem } from './item.ts';
import { useQuota } from './quota.ts';

/** Writing an address as text is slow, so waiting requests get a turn after this many tickets. */
const TICKETS_AT_ONCE = 500;

/** What a ticket has got for good, or nothing while an escrowed sale has no outcome. */
function resultOf(view: SaleView, ticket: Ticket): { fill: bigint; refund: bigint } | undefined {
  if (!view.sale.escrowed) return { fill: ticket.bought, refund: 0n };
  return isFinished(view) ? settlementOf(view, ticket) : undefined;
}

/** A ticket that has closed is told from the store's last sight of it. */
export async function describeTicket({ services, sale, view }: Panel, wallet: PublicKey): Promise<string> {
  const { token, currency } = view;
  const [live] = await services.wicket.getTickets([ticketAddress(view.sale, wallet)]);
  const ticket =
    live ?? (hasEnded(view) ? (await findTicket(services.db, sale.address, wallet.toBase58()))?.state : undefined);
  if (!ticket) return t('look-up-none');
  const result = view.sale.escrowed && ticket.bought > 0n && resultOf(view, ticket);
  return lines(
    t('look-up-heading', {
      tier: tierAt(view.sale, ticket.tier).name,
      limit: formatAmount(limitOf(view.sale, ticket), token),
    }),
    t(view.sale.escrowed ? 'look-up-requested' : 'look-up-bought', {
      tokens: formatAmount(ticket.bought, token),
      paid: formatAmount(ticket.paid, currency),
    }),
    result &&
      t('look-up-result', { fill: formatAmount(result.fill, token), refund: formatAmount(result.refund, currency) }),
    !hasEnded(view) && t('look-up-allowance', { allowance: formatAmount(allowanceOf(view.sale, ticket), token) }),
    ticket.burnt && t('look-up-burnt'),
    !live && t('look-up-closed'),
  );
}

/** The chain's tickets, and after the end those that have closed as well. */
async function allTickets({ services, sale, view, closed }: Panel): Promise<Map<string, Ticket>> {
  const live = closed ? [] : (await services.wicket.getSnapshot(view.sale.address)).tickets;
  const stored = closed || hasEnded(view) ? await ticketsOfSale(services.db, sale.address) : [];
  const byWallet = new Map(stored.map(({ wallet, state }) => [wallet, state]));
  for (const [index, ticket] of live.entries()) {
    if (index % TICKETS_AT_ONCE === 0) await giveWay();
    byWallet.set(ticket.buyer.toBase58(), ticket);
  }
  return byWallet;
}

async function csvOf(view: SaleView, tickets: [wallet: string, Ticket][]): Promise<string> {
  const tokens = (amount: bigint): string => toDecimal(amount, view.token.decimals);
  const payment = (amount: bigint): string => toDecimal(amount, view.currency.decimals);
  const rowOf = ([wallet, ticket]: [string, Ticket]): CsvValue[] => {
    const result = resultOf(view, ticket);
    const terms = [wallet, tierAt(view.sale, ticket.tier).name, tokens(limitOf(view.sale, ticket))];
    return [
      ...terms,
      tokens(ticket.bought),
      payment(ticket.paid),
      result && tokens(result.fill),
      result && payment(result.refund),
    ];
  };
  const rows: CsvValue[][] = [['wallet', 'tier', 'limit', 'requested', 'paid', 'filled', 'refund']];
  for (const [index, entry] of tickets.entries()) {
    if (index % TICKETS_AT_ONCE === 0) await giveWay();
    rows.push(rowOf(entry));
  }
  return writeCsv(rows);
}

async function exportTickets(panel: Panel, name: 'buyers' | 'whitelist'): Promise<Screen> {
  const { services, sale, view, userId, now, back } = panel;
  await useQuota(panel, 'export');
  const tickets = [...(await allTickets(panel))]
    .filter(([, { bought }]) => name === 'whitelist' || bought > 0n)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  if (tickets.length === 0) return { text: t('export-empty'), buttons: [back] };
  await enqueue(services.db, {
    key: `export:${name}:${sale.address}:${userId}:${now}`,
    chatId: userId,
    text: t('export-caption', { title: sale.title, token: view.token.symbol, currency: view.currency.symbol }),
    document: { name: `${name}-${sale.address.slice(0, 8)}.csv`, bytes: Buffer.from(await csvOf(view, tickets)) },
  });
  return { text: t('export-coming', { wallets: tickets.length }), buttons: [back] };
}

export const exportItems: PanelItem[] = [
  {
    id: 'export',
    menu: 'main',
    afterClose: true,
    when: ({ view }) => hasStarted(view),
    open: (panel) => exportTickets(panel, 'buyers'),
  },
  {
    id: 'export-all',
    menu: 'whitelist',
    when: ({ view }) => view.ledger.tickets > 0,
    open: (panel) => exportTickets(panel, 'whitelist'),
  },
];
