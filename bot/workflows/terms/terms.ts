import { completeTiers, type Sale, type SaleTerms, type Tier, type Times } from '../../sale/index.ts';

/** What is chosen or paid once, to create a sale, and is no term of it afterwards. */
type Setup = 'id' | 'deposit' | 'budget' | 'operatorFees' | 'hostFee';

/** What a sale's account holds beside its terms. */
type State =
  | 'address'
  | 'programId'
  | 'id'
  | 'createdSlot'
  | 'seller'
  | 'vault'
  | 'ledger'
  | 'budget'
  | 'paused'
  | 'pausedAt'
  | 'firstFee';

/** A sale's terms with none left out, so a term that `SaleTerms` gains is required here. */
export interface Terms extends Required<Omit<SaleTerms, Setup>> {
  tiers: Tier[];
  times: Required<Times>;
  escrow: Required<NonNullable<SaleTerms['escrow']>> | null;
}

/** What a destructuring leaves when it has named every field. `rest satisfies Nothing` stops the build at a new one. */
export type Nothing = Record<string, never>;

/** The terms of a sale that is yet to be made, with the defaults that it will get. */
export function completeTerms({ times = {}, escrow, ...terms }: SaleTerms): Terms {
  const { mint, treasury, allowRegistration, operator = null, paymentMint = null, badges = null } = terms;
  const { tiers, publicTier = tiers.length === 1 ? 0 : null } = terms;
  const { registrationStart = 'now', registrationEnd = null, saleStart = 'now', saleEnd = null } = times;
  const { softCap = 0n, vesting = null, allowExit = false } = escrow ?? {};
  return {
    ...{ mint, paymentMint, treasury, operator, publicTier, allowRegistration, badges },
    tiers: completeTiers(tiers),
    times: { registrationStart, registrationEnd, saleStart, saleEnd },
    escrow: escrow ? { softCap, vesting, allowExit } : null,
  };
}

/** Turns a sale back into the terms that would make it. A start that was "now" has become a time. */
export function termsOfSale(sale: Omit<Sale, State>): Terms {
  const { token, payment, treasury, operator, tiers, publicTier, allowRegistration, badges, ...others } = sale;
  const { schedule, escrowed, softCap, vesting, allowExit = false, ...rest } = others;
  const { registrationStart, registrationEnd, saleStart, saleEnd, startsWhenFull, ...otherTimes } = schedule;
  void ({ ...rest, ...otherTimes } satisfies Nothing);
  return {
    ...{ treasury, operator, tiers, publicTier, allowRegistration, badges },
    mint: token.mint,
    paymentMint: payment?.mint ?? null,
    times: {
      registrationStart: registrationStart ?? 'manual',
      registrationEnd,
      saleStart: saleStart ?? (startsWhenFull ? 'full' : 'manual'),
      saleEnd,
    },
    escrow: escrowed ? { softCap, vesting, allowExit } : null,
  };
}
