import {
  afterFee,
  badgeAddresses,
  badgeGrade,
  type Buyer,
  buyerWarnings,
  type ClaimOptions,
  exitTerms,
  formatAmount,
  formatUtc,
  phaseOf,
  type Quote,
  Refusal,
  type SaleView,
  spentBy,
  toDecimal,
} from '../../sale/index.ts';
import type { Cli } from '../context.ts';
import { isMultisig } from '../multisig.ts';
import { printSent } from '../report/result.ts';
import { amountArgument, inBatches, openSession, type Session, submit } from '../session.ts';

async function openAsBuyer(cli: Cli, sale: string): Promise<Session & { buyer: Buyer }> {
  const session = await openSession(cli, sale, 'anyone');
  return { ...session, buyer: await session.wicket.getBuyer(session.view.sale, session.wallet) };
}

export async function register(cli: Cli, sale: string): Promise<void> {
  const session = await openAsBuyer(cli, sale);
  const { wicket, view, buyer } = session;
  const signature = await submit(session, wicket.draftRegistration(view, buyer));
  printSent(session, signature, `Registered ${buyer.wallet.toBase58()}.`, { wallet: buyer.wallet });
}

export async function unregister(cli: Cli, sale: string): Promise<void> {
  const session = await openAsBuyer(cli, sale);
  const { wicket, view, buyer } = session;
  const statement = 'Give up this seat on the whitelist. You may not get it back.';
  const signature = await submit(session, await wicket.draftUnregister(view, buyer), statement);
  printSent(session, signature, `Unregistered ${buyer.wallet.toBase58()}.`, { wallet: buyer.wallet });
}

function describePurchase({ sale, token, currency }: SaleView, { amount, cost, receives }: Quote): string {
  const deal = `${formatAmount(amount, token)} for ${formatAmount(cost, currency)}`;
  const fee = receives < amount ? ` After the token's transfer fee that is ${formatAmount(receives, token)}.` : '';
  const { saleEnd } = sale.schedule;
  const later = sale.escrowed && saleEnd !== null ? ` Tokens or a refund come after ${formatUtc(saleEnd)}.` : '';
  return `${deal}.${fee}${later}`;
}

export async function buy(cli: Cli, sale: string, amountText: string): Promise<void> {
  const session = await openAsBuyer(cli, sale);
  const { wicket, view, buyer } = session;
  const draft = wicket.draftPurchase(view, buyer, amountArgument(amountText, view.token));
  const { amount, cost, receives, registers } = draft.quote;
  const deal = describePurchase(view, draft.quote);
  for (const warning of buyerWarnings(view)) cli.note(`warning: ${warning}`);
  const statement = [`Buy ${deal}`, exitTerms(view), `The seller is ${view.sale.seller.toBase58()}.`];
  const signature = await submit(session, draft, statement.filter(Boolean).join('\n'));
  printSent(session, signature, `${view.sale.escrowed ? 'Requested' : 'Bought'} ${deal}`, {
    amount: toDecimal(amount, view.token.decimals),
    cost: toDecimal(cost, view.currency.decimals),
    receives: toDecimal(receives, view.token.decimals),
    registered: registers,
  });
}

export async function exit(cli: Cli, sale: string): Promise<void> {
  const session = await openAsBuyer(cli, sale);
  const { wicket, view, buyer } = session;
  const draft = await wicket.draftExit(view, buyer);
  const { bought = 0n, paid = 0n } = buyer.ticket ?? {};
  const deal = `${formatAmount(draft.refund, view.currency)} and give up the request for ${formatAmount(bought, view.token)}`;
  const signature = await submit(session, draft, `Take back ${deal}. You keep your seat.`);
  const rest = formatAmount(paid - draft.refund, view.currency);
  const text = [
    `Took back ${formatAmount(draft.refund, view.currency)}. You can buy again while the sale is open.`,
    ...(paid > draft.refund ? [`The network's rent has risen, so the last ${rest} comes back after the end.`] : []),
  ];
  printSent(session, signature, text.join(' '), { refund: toDecimal(draft.refund, view.currency.decimals) });
}

/** A claim needs the outcome, and a buyer who is on their own may have to do the tally first. */
async function withOutcome({ cli, wicket, view }: Session): Promise<SaleView> {
  if (phaseOf(view) !== 'counting' || isMultisig(cli)) return view;
  const signer = await cli.keypair();
  return (await inBatches(cli, (options) => wicket.count(view.sale.address, signer, options))).view;
}

export async function claim(cli: Cli, sale: string, options: ClaimOptions): Promise<void> {
  const session = await openAsBuyer(cli, sale);
  const { wicket, buyer } = session;
  if (!buyer.ticket) {
    throw new Refusal('notRegistered', 'This wallet has no ticket in this sale. A ticket closes once it is paid out.');
  }
  const view = await withOutcome(session);
  const { token, currency } = view;
  const draft = await wicket.draftClaim(view, buyer, options);
  if (draft.more && !isMultisig(cli)) throw new Refusal('outcomePending');
  const { tokens = 0n, refund = 0n, vesting = 0n } = draft.brings ?? {};
  const atFee = `Take ${formatAmount(afterFee(token.fee, tokens), token)} of ${formatAmount(tokens, token)} after the fee.`;
  const signature = await submit(session, draft, options.acceptFee ? atFee : undefined);

  // More can vest between the draft and its landing.
  const [after] = await wicket.getTickets([buyer.ticketAddress]);
  const sent = (after?.released ?? buyer.ticket.released + tokens + vesting) - buyer.ticket.released;
  const left = tokens + vesting - sent;
  const text = [
    `Claimed ${formatAmount(sent, token)}${refund > 0n ? ` and a refund of ${formatAmount(refund, currency)}` : ''}.`,
    ...(left > 0n ? [`Still vesting: ${formatAmount(left, token)}.`] : []),
    ...(draft.waits ? [draft.waits] : []),
  ].join(' ');
  printSent(session, signature, text, {
    outcome: view.ledger.outcome,
    tokens: toDecimal(sent, token.decimals),
    refund: toDecimal(refund, currency.decimals),
    vesting: toDecimal(left, token.decimals),
    waits: draft.waits,
  });
}

export async function badge(cli: Cli, sale: string): Promise<void> {
  const session = await openAsBuyer(cli, sale);
  const { wicket, view, buyer } = session;
  if (!view.sale.badges) throw new Refusal('badgesClosed', 'This sale has no badges.');
  const draft = wicket.draftBadge(view, buyer);
  const grade = badgeGrade(view.sale.badges, buyer.ticket ? spentBy(view.sale, buyer.ticket) : 0n);
  const statement = `Claim a ${grade} badge, and pay the rent of its accounts. Its grade stays as it is if you buy more.`;
  const signature = await submit(session, draft, statement);
  const { mint } = badgeAddresses(view.sale, buyer.wallet);
  printSent(session, signature, `Claimed a ${grade} badge: ${mint.toBase58()}`, { grade, mint });
}
