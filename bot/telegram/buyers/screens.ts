import { PublicKey } from '@solana/web3.js';
import type { InlineKeyboardButton } from 'grammy/types';
import { badgeAddresses, exitRefusal, hasEnded, Refusal, shortAddress } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { isSubscribed } from '../../store/notices.ts';
import { salesAt } from '../../store/sales.ts';
import { ticketsOfWallets } from '../../store/tickets.ts';
import { walletsOf } from '../../store/wallet-links.ts';
import { plain, t } from '../../texts/index.ts';
import { factsOf } from '../../workflows/sales/facts.ts';
import type { Screen } from '../dialog/question.ts';
import { sections } from '../sections.ts';
import { linkButton, receiptsButton, showWallets, ticketsButton, unlinkPress } from './presses.ts';
import { type HeldTicket, ticketLines } from './ticket-lines.ts';

const PAGE_SIZE = 5;

/** Running sales first, then the newest. */
async function heldTickets({ db, clock }: Services, wallets: string[]): Promise<HeldTicket[]> {
  const tickets = await ticketsOfWallets(db, wallets);
  return (
    await salesAt(
      db,
      tickets.map(({ sale }) => sale),
    )
  )
    .flatMap((sale) => factsOf(sale, clock.now()) ?? [])
    .sort((a, b) => Number(hasEnded(a.view)) - Number(hasEnded(b.view)))
    .flatMap((facts) => tickets.filter(({ sale }) => sale === facts.sale.address).map((ticket) => ({ facts, ticket })));
}

/** The badge's own mint is asked, since it outlives the ticket and its grade was fixed when it was claimed. */
async function withBadge({ wicket }: Services, held: HeldTicket): Promise<HeldTicket> {
  const { sale } = held.facts.view;
  if (!sale.badges || held.ticket.bought === 0n) return held;
  try {
    return {
      ...held,
      badge: (await wicket.getToken(badgeAddresses(sale, new PublicKey(held.ticket.wallet)).mint)).name,
    };
  } catch (error) {
    const isClaimed = !(error instanceof Refusal) && held.ticket.state.badgeClaimed;
    return { ...held, badge: isClaimed ? sale.badges.name : undefined };
  }
}

function ticketButtons({ links }: Services, { facts, ticket }: HeldTicket): InlineKeyboardButton[] {
  if (ticket.closed) return [];
  const url = links.sale(ticket.sale);
  const open = { text: plain('ticket-open', { title: facts.sale.title }), url };
  const unregister = { text: plain('ticket-unregister', { wallet: shortAddress(ticket.wallet) }), url };
  const exit = { text: plain('ticket-exit', { wallet: shortAddress(ticket.wallet) }), url: links.exit(ticket.sale) };
  if (!exitRefusal(facts.view, ticket.state)) return [open, exit];
  return ticket.bought === 0n && !hasEnded(facts.view) ? [open, unregister] : [open];
}

export async function ticketsScreen(services: Services, userId: number, wanted = 0): Promise<Screen> {
  const wallets = await walletsOf(services.db, userId);
  if (wallets.length === 0) return { text: t('tickets-no-wallet'), buttons: [[linkButton()]] };
  const all = await heldTickets(services, wallets);
  const lastPage = Math.max(0, Math.ceil(all.length / PAGE_SIZE) - 1);
  const page = Math.min(wanted, lastPage);
  const shown = await Promise.all(
    all.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map((held) => withBadge(services, held)),
  );
  const turning = [
    ...(page > 0 ? [ticketsButton(plain('tickets-newer'), page - 1)] : []),
    ...(page < lastPage ? [ticketsButton(plain('tickets-older'), page + 1)] : []),
  ];
  const rows = [
    ...shown.map((held) => ticketButtons(services, held)),
    turning,
    [{ text: plain('tickets-wallets'), callback_data: showWallets.pack({}) }],
  ];
  return {
    text: all.length > 0 ? sections(...shown.map(ticketLines)) : t('tickets-none', { wallets: wallets.length }),
    buttons: rows.filter((row) => row.length > 0),
  };
}

export async function walletsScreen({ db }: Services, userId: number): Promise<Screen> {
  const wallets = await walletsOf(db, userId);
  const subscribed = await isSubscribed(db, userId);
  const heading = t(wallets.length > 0 ? 'wallets-heading' : 'wallets-none');
  const unlinking = wallets.map((wallet) => [
    { text: plain('wallets-unlink', { wallet: shortAddress(wallet) }), callback_data: unlinkPress.pack({ wallet }) },
  ]);
  return {
    text: sections(
      [heading, ...wallets.map((wallet) => t('wallets-line', { wallet }))],
      [t(subscribed ? 'receipts-are-on' : 'receipts-are-off')],
    ),
    buttons: [[receiptsButton(!subscribed)], [linkButton()], ...unlinking, [ticketsButton(plain('tickets-show'))]],
  };
}
