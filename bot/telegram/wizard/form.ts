import type { PublicKey } from '@solana/web3.js';
import { type Currency, type End, randomSaleId, SOL, type Start, type Token, type Vesting } from '../../sale/index.ts';
import type { Admission } from '../../store/schema/sales.ts';
import type { PlannedChat } from '../../store/schema/sign-requests.ts';
import type { BadgeAnswers } from '../terms/badges.ts';
import type { TierDraft } from '../terms/tier.ts';

export type Shape = 'simple' | 'rounds' | 'fair';

/** The seller's answers so far. What is undefined is asked for, unless it says what it is by default. */
export interface SaleForm {
  /** Fixes the sale's address, so that of all the links to one form only one can ever land. */
  id: bigint;
  shape?: Shape;
  wallet?: PublicKey;
  token?: Token;
  /** What the wallet held of the token when it was chosen, in base units. */
  held?: bigint;
  /** `null` for SOL. */
  payment?: Token | null;
  tiers: TierDraft[];
  admission?: Admission;
  start?: Start;
  end?: End;
  chats?: PlannedChat[];
  escrowed: boolean;
  softCap?: bigint;
  /** Tokens to deposit. By default all that the seats can buy, if the wallet holds that many. */
  supply?: bigint;

  /** By default named after the token. */
  title?: string;
  /** By default the wallet. */
  treasury?: PublicKey;
  /** By default from now until the sale ends. */
  registration?: { start: Start; end: End };
  vesting?: Vesting;
  /** Buyers in escrow may take their payment back until an hour before the end. */
  allowExit?: boolean;
  badges?: BadgeAnswers;
  /** The answers to each of `wizardExtras`, by its id. */
  extras: Record<string, object>;

  /** The entry of "More options" that is open, with its answers so far. */
  option?: { id: string; answers: object };
}

type Needed = 'shape' | 'wallet' | 'token' | 'held' | 'payment' | 'admission' | 'start' | 'end' | 'chats';

/** A form that has reached its summary. */
export type FullForm = SaleForm & Required<Pick<SaleForm, Needed>>;

export const WIZARD = 'newsale';

export const newForm = (): SaleForm => ({ id: randomSaleId(), tiers: [], escrowed: false, extras: {} });

export const currencyOf = ({ payment }: SaleForm): Currency => payment ?? SOL;

/** The tier that wallets may join by themselves, if there is one. */
export function publicTierOf({ tiers, admission }: SaleForm): number | null {
  const marked = tiers.findIndex(({ isPublic }) => isPublic);
  return marked >= 0 ? marked : admission === 'open' ? 0 : null;
}

/** Has the times asked again, with the change from one round to the next. */
export const withoutTimes = (form: SaleForm): SaleForm => ({
  ...form,
  start: undefined,
  end: undefined,
  tiers: form.tiers.map((tier) => ({ ...tier, opensAt: null, closesAt: null })),
});
