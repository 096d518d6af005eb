import type { PublicKey } from '@solana/web3.js';
import { readCount } from '../../input/amount.ts';
import { valueOf } from '../../input/reading.ts';
import { readYesNo } from '../../input/yes-no.ts';
import {
  completeTiers,
  fullDeposit,
  rentOf,
  saleFunding,
  type SaleTerms,
  SOL,
  type Times,
  type Token,
  whitelistSize,
  type WicketClient,
} from '../../sale/index.ts';
import type { Units } from '../../workflows/terms/facts.ts';
import type { InitArguments } from '../commands/flags.ts';
import { addressArgument, amountArgument, chainTime } from '../session.ts';
import { readBadgeFlags, readVestingFlags } from './extras.ts';
import { newTiers, priceArgument, PUBLIC_TIER } from './tiers.ts';
import { readTimeFlags } from './times.ts';

const AT_ONCE: Required<Times> = { registrationStart: 'now', registrationEnd: null, saleStart: 'now', saleEnd: null };

export interface NewSale extends Units {
  token: Token;
  payment: Token | null;
  terms: SaleTerms & { times: Required<Times> };
}

function readEscrow(given: InitArguments, { currency }: Units): SaleTerms['escrow'] {
  const vesting = readVestingFlags(given);
  if (!given.escrowed && !given.allowExit && given.softCap === undefined && !vesting) return null;
  return {
    vesting,
    allowExit: given.allowExit,
    softCap: amountArgument(given.softCap ?? '0', currency, '--soft-cap', true),
  };
}

/** What an operator needs to see every seat through, unless the flags say otherwise. */
async function operatorTerms(
  wicket: WicketClient,
  given: InitArguments,
  { terms, token, payment }: NewSale,
): Promise<{ operator?: PublicKey; budget?: bigint; operatorFees?: bigint }> {
  if (given.operator === undefined || given.operator === 'none') {
    if ((given.budget ?? given.operatorFees) === undefined) return {};
    throw new Error('--budget and --operator-fees are for an operator. Add --operator.');
  }
  const operator = await addressArgument(wicket, given.operator, 'signer', '--operator');
  const rate = await wicket.getRentRate();
  const open = terms.allowRegistration ? (terms.tiers[terms.publicTier ?? 0]?.seats ?? 0) : 0;
  const seats = { public: open, listed: whitelistSize({ tiers: completeTiers(terms.tiers) }) - open };
  const needed = saleFunding(rate, { token, payment, escrowed: Boolean(terms.escrow) }, seats);
  // An empty wallet cannot receive less than its own rent.
  const opening = (await wicket.connection.getBalance(operator)) === 0 ? rentOf(rate, 0) : 0n;
  const { budget, operatorFees } = given;
  return {
    operator,
    budget: budget === undefined ? needed.budget : amountArgument(budget, SOL, '--budget', true),
    operatorFees:
      operatorFees === undefined
        ? needed.operatorFees + opening
        : amountArgument(operatorFees, SOL, '--operator-fees', true),
  };
}

/** Turns the arguments of `init` into a sale's terms. */
export async function readNewSale(wicket: WicketClient, given: InitArguments): Promise<NewSale> {
  const allowRegistration = valueOf(readYesNo(given.allowRegistration), 'Allow registration');
  const seats = valueOf(readCount(given.size, { source: 'plain' }), 'Whitelist size');
  const tokenAt = async (text: string, subject: string): Promise<Token> =>
    wicket.getToken(await addressArgument(wicket, text, 'mint', subject));
  const token = await tokenAt(given.mint, 'Mint');
  const payment = given.paymentMint === undefined ? null : await tokenAt(given.paymentMint, '--payment-mint');
  const treasury = await addressArgument(wicket, given.treasury, 'treasury', 'Treasury');
  const units = { token, currency: payment ?? SOL };

  const now = await chainTime(wicket);
  const times = { ...AT_ONCE, ...readTimeFlags(given, now, AT_ONCE) };
  const escrow = readEscrow(given, units);
  const whole = {
    name: PUBLIC_TIER,
    seats,
    price: priceArgument(given.price, units),
    limit: amountArgument(given.limit, token, 'Buy limit'),
    minimum: amountArgument(given.minimum ?? '0', token, '--minimum', true),
  };
  const tiers = newTiers(whole, given.tier ?? [], { ...units, now, saleStart: times.saleStart }, Boolean(escrow));
  const hasPublicTier = tiers.length === 1 || tiers.at(-1)?.name.toLowerCase() === PUBLIC_TIER;
  const deposit =
    given.deposit === 'full'
      ? fullDeposit(token, tiers, Boolean(escrow))
      : amountArgument(given.deposit ?? '0', token, '--deposit', true);

  const terms = {
    ...{ mint: token.mint, paymentMint: payment?.mint, treasury, allowRegistration, times, escrow, tiers, deposit },
    publicTier: hasPublicTier ? tiers.length - 1 : null,
    badges: readBadgeFlags(given, units),
  };
  const sale = { ...units, payment, terms };
  return { ...sale, terms: { ...terms, ...(await operatorTerms(wicket, given, sale)) } };
}
