import type { TransactionInstruction } from '@solana/web3.js';
import type { Ticket } from '../accounts/ticket.ts';
import type { Token } from '../accounts/token.ts';
import type { Buyer, SaleView } from '../accounts/view.ts';
import type { Draft } from '../chain/composer.ts';
import { Refusal } from '../errors.ts';
import { formatAmount, SOL } from '../format.ts';
import * as build from '../instructions/index.ts';
import { agreedFee } from '../rules/delivery.ts';
import { quote, type Quote, registrationRefusal, usableTicket } from '../rules/purchase.ts';
import { associatedRent, rentOf, ticketRent, ticketShortfall } from '../rules/rent.ts';
import { isHalted, warningText } from '../rules/warnings.ts';
import { fillGap } from '../work/rent-gaps.ts';

export interface PurchaseDraft extends Draft {
  quote: Quote;
}

/** Besides what it spends, a wallet needs the fee and must keep the rent of its own account. */
function requireSol(view: SaleView, buyer: Buyer, spends: bigint, maxFee: bigint): void {
  const rent =
    (buyer.ticket ? 0n : ticketRent(view, view.sale)) + (buyer.tokens.holding ? 0n : associatedRent(view, view.token));
  const needed = spends + rent + maxFee + rentOf(view, 0);
  if (buyer.lamports >= needed) return;
  const [needs, has] = [formatAmount(needed, SOL), formatAmount(buyer.lamports, SOL)];
  throw new Refusal(
    'insufficientSol',
    `This needs ${needs} with fees and rent, and the wallet has ${has}. Add SOL and try again.`,
  );
}

function requireMovable(token: Token): void {
  if (token.warnings.includes('remade')) throw new Refusal('accountFrozen', warningText('remade', token));
  if (!isHalted(token)) return;
  throw new Refusal(
    'accountFrozen',
    `The issuer has paused all transfers of ${token.symbol}. Try again when they resume.`,
  );
}

function requirePayment({ currency, paymentToken }: SaleView, { payment }: Buyer, cost: bigint): void {
  if (!payment || !paymentToken) return;
  requireMovable(paymentToken);
  if (payment.holding?.isFrozen)
    throw new Refusal('accountFrozen', `This wallet's ${currency.symbol} account is frozen by its issuer.`);
  const held = payment.holding?.amount ?? 0n;
  if (held >= cost) return;
  throw new Refusal(
    'insufficientTokens',
    `This costs ${formatAmount(cost, currency)}, and the wallet has ${formatAmount(held, currency)}.`,
  );
}

function requireDeliverable({ sale, token, vault }: SaleView, { wallet, tokens }: Buyer, usesVault: boolean): void {
  if (tokens.holding?.isFrozen)
    throw new Refusal('accountFrozen', `This wallet's ${token.symbol} account is frozen by its issuer.`);
  if (!tokens.holding && token.unsupported === 'frozenByDefaultMint')
    throw new Refusal(
      'accountFrozen',
      `The issuer now freezes new ${token.symbol} accounts, and this wallet has none.`,
    );
  if (tokens.holding && !tokens.holding.owner.equals(wallet)) {
    throw new Refusal(
      'wrongRecipient',
      `This wallet's ${token.symbol} account has been given to another owner. Use another wallet.`,
    );
  }
  if (usesVault && vault.isFrozen) throw new Refusal('accountFrozen');
  // An escrowed order takes no tokens yet, and a pause may be over by the time it does.
  if (!sale.escrowed || token.warnings.includes('remade')) requireMovable(token);
}

/** Opens what the wallet lacks: its ticket, and its own token account so that a later purchase is cheap. */
const openAccounts = (
  { sale }: SaleView,
  { wallet, ticket, ticketAddress, tokens }: Buyer,
): TransactionInstruction[] => [
  ...(tokens.holding ? [] : [build.createAssociated(wallet, wallet, sale.token, tokens.address)]),
  ...(ticket ? [] : [build.register(sale, { address: ticketAddress, buyer: wallet })]),
];

/** An escrowed order records the fee that its buyer was shown, unless that one is on record already. */
function feeConsent(
  { sale, token: { fee } }: SaleView,
  { wallet, ticket, ticketAddress }: Buyer,
): TransactionInstruction[] {
  const agreed = agreedFee(sale, ticket);
  if (!sale.escrowed || !fee || (fee.bps === agreed.bps && fee.maximum === agreed.maximum)) return [];
  return [build.acceptFee(sale, { address: ticketAddress, buyer: wallet }, fee)];
}

/** Leaves a round that has closed unused. Gifts in the ticket's payment account go to the buyer. */
function leaveRound(
  { sale }: SaleView,
  { payment }: Buyer,
  ticket: Ticket,
  usable: Ticket | null,
): TransactionInstruction {
  return usable ? build.moveToPublic(sale, ticket) : build.unregister(sale, ticket, payment?.holding);
}

const shapeOf = ({ sale, slot }: SaleView, buyer: Buyer, ...traits: unknown[]): Draft['shape'] => ({
  key: [sale.address.toBuffer().toString('latin1'), sale.createdSlot, buyer.setUp, ...traits].join(' '),
  slot,
});

export function draftRegistration(view: SaleView, buyer: Buyer, maxFee: bigint): Draft {
  const refusal = buyer.ticket ? new Refusal('alreadyRegistered') : registrationRefusal(view);
  if (refusal) throw refusal;
  requireSol(view, buyer, 0n, maxFee);
  return { payer: buyer.wallet, instructions: openAccounts(view, buyer), shape: shapeOf(view, buyer, 'register') };
}

export function draftPurchase(view: SaleView, buyer: Buyer, amount: bigint, maxFee: bigint): PurchaseDraft {
  const { wallet, ticket, ticketAddress, tokens, payment } = buyer;
  const usable = usableTicket(view, ticket);
  if (ticket && usable !== ticket) {
    // It has no shape: what giving a ticket up takes differs from ticket to ticket.
    const anew = draftPurchase(view, { ...buyer, ticket: usable }, amount, maxFee);
    return {
      payer: wallet,
      instructions: [leaveRound(view, buyer, ticket, usable), ...anew.instructions],
      quote: anew.quote,
    };
  }
  const priced = quote(view, ticket, amount);
  if (priced.receives === 0n)
    throw new Refusal('zeroAmount', `The transfer fee of ${view.token.symbol} would take all of this purchase.`);
  requireDeliverable(view, buyer, priced.usesVault);
  requirePayment(view, buyer, priced.cost);
  const inSol = payment ? 0n : priced.cost;
  const lacking = ticket ? ticketShortfall(view, ticket, inSol) : 0n;
  requireSol(view, buyer, inSol + lacking, maxFee);

  const demandsMemo = tokens.holding?.demandsMemo ?? false;
  const order = {
    amount,
    maxCost: priced.cost,
    tokens: { address: tokens.address, demandsMemo },
    payment: payment?.address ?? null,
    usesVault: priced.usesVault,
  };
  const consent = feeConsent(view, buyer);
  const instructions = [
    ...openAccounts(view, buyer),
    ...consent,
    ...(lacking > 0n ? [fillGap(wallet, { address: ticketAddress, lamports: lacking })] : []),
    build.buy(view.sale, { address: ticketAddress, buyer: wallet }, order),
  ];
  const traits = [priced.usesVault, Boolean(ticket?.preloaded), demandsMemo, payment?.holding?.isGuarded];
  const shape = shapeOf(view, buyer, 'buy', ...traits, consent.length, lacking > 0n);
  return { payer: wallet, instructions, shape, quote: priced };
}
