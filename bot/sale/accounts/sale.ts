import { PublicKey } from '@solana/web3.js';
import type BN from 'bn.js';
import { budgetAddress, ledgerAddress, type SaleKey } from '../addresses.ts';
import { fromBn } from '../program.ts';
import type { Price } from '../rules/price.ts';
import { type Account, decodeRaw, type Raw } from './raw.ts';
import type { TokenKind, TransferFee } from './token.ts';

export type { TokenKind };

/** Amounts are base units of the token, and times Unix seconds. */
export interface Tier {
  name: string;
  seats: number;
  price: Price;
  minimum: bigint;
  limit: bigint;
  /** Escrowed sales: the tier's part of the supply, as a weight against the other tiers' shares. */
  share: bigint;
  /** `null` to open with the sale. */
  opensAt: number | null;
  /** `null` to close with the sale. */
  closesAt: number | null;
}

/** Unix seconds. A start of `null` waits for an instruction, and an end of `null` is not set. */
export interface Schedule {
  registrationStart: number | null;
  registrationEnd: number | null;
  saleStart: number | null;
  saleEnd: number | null;
  startsWhenFull: boolean;
}

export interface Vesting {
  /** The part delivered at settlement, in hundredths of a percent. */
  initialBps: number;
  /** Seconds from the end of the sale until the linear release begins. */
  cliff: number;
  /** Seconds of linear release. */
  duration: number;
}

export interface Badges {
  /** Seconds after the end in which a badge can still be claimed, 90 days at most. */
  window: number;
  /** The payment from which a badge is silver, gold and platinum, in base units. */
  thresholds: [bigint, bigint, bigint];
  /** A badge is called `<name> Gold`. Up to 20 bytes. */
  name: string;
  /** A badge's metadata is at `<uri>gold.json`. Up to 128 bytes. */
  uri: string;
}

/** A sale's terms. */
export interface Sale {
  address: PublicKey;
  programId: PublicKey;
  id: bigint;
  createdSlot: bigint;
  seller: PublicKey;
  treasury: PublicKey;
  operator: PublicKey | null;
  vault: PublicKey;
  ledger: PublicKey;
  budget: PublicKey;
  token: TokenKind;
  /** `null` for SOL. */
  payment: TokenKind | null;
  schedule: Schedule;
  tiers: Tier[];
  /** The index of the tier that self-registered wallets get. */
  publicTier: number | null;
  allowRegistration: boolean;
  paused: boolean;
  /** When the pause began. `null` when there is none, or its beginning is not on record. */
  pausedAt?: number | null;
  escrowed: boolean;
  /** Buyers may exit freely until an hour before the end. */
  allowExit?: boolean;
  /** The transfer fee at creation, which binds a buyer who has named none. `null` when it is not on record. */
  firstFee?: TransferFee | null;
  /** Base units of the payment token, or 0 for none. */
  softCap: bigint;
  vesting: Vesting | null;
  badges: Badges | null;
}

type RawSale = Raw['sale'];
const NO_TIER = 255;

const time = (value: BN): number | null => (value.isZero() || value.bitLength() > 53 ? null : value.toNumber());
const text = (bytes: number[]): string => Buffer.from(bytes).toString().replace(/\0+$/, '');

const tokenKind = ({ mint, program, decimals, hasFee, accountSize }: RawSale['token']): TokenKind => ({
  mint,
  program,
  decimals,
  hasFee: hasFee !== 0,
  accountSize,
});

const tier = (raw: RawSale['tiers'][number]): Tier => ({
  name: text(raw.name),
  seats: raw.seats,
  price: { payment: fromBn(raw.price.payment), tokens: fromBn(raw.price.tokens) },
  minimum: fromBn(raw.minimum),
  limit: fromBn(raw.limit),
  share: fromBn(raw.share),
  opensAt: time(raw.opensAt),
  closesAt: time(raw.closesAt),
});

const schedule = (raw: RawSale['schedule']): Schedule => ({
  registrationStart: time(raw.registrationStart),
  registrationEnd: time(raw.registrationEnd),
  saleStart: time(raw.saleStart),
  saleEnd: time(raw.saleEnd),
  startsWhenFull: raw.startsWhenFull !== 0,
});

const vesting = ({ initialBps, cliff, duration }: RawSale['vesting']): Vesting | null =>
  initialBps === 10_000 || cliff + duration === 0 ? null : { initialBps, cliff, duration };

const badges = ({ window, thresholds, name, uri }: RawSale['badges']): Badges | null =>
  window === 0
    ? null
    : { window, thresholds: thresholds.map(fromBn) as Badges['thresholds'], name: text(name), uri: text(uri) };

export function decodeSale(key: SaleKey, account: Account | null | undefined): Sale | null {
  const raw = decodeRaw('sale', key.programId, account);
  if (!raw) return null;
  return {
    address: key.address,
    programId: key.programId,
    id: fromBn(raw.id),
    createdSlot: fromBn(raw.createdSlot),
    seller: raw.seller,
    treasury: raw.treasury,
    operator: raw.operator.equals(PublicKey.default) ? null : raw.operator,
    vault: raw.vault,
    ledger: ledgerAddress(key),
    budget: budgetAddress(key),
    token: tokenKind(raw.token),
    payment: raw.payment.accountSize === 0 ? null : tokenKind(raw.payment),
    schedule: schedule(raw.schedule),
    tiers: raw.tiers.slice(0, raw.tierCount).map(tier),
    publicTier: raw.publicTier === NO_TIER ? null : raw.publicTier,
    allowRegistration: raw.allowRegistration !== 0,
    paused: raw.paused !== 0,
    pausedAt: raw.paused === 0 ? null : time(raw.pausedAt),
    escrowed: raw.escrowed !== 0,
    allowExit: raw.allowExit !== 0,
    firstFee: raw.revision === 0 ? null : { bps: raw.feeBps, maximum: fromBn(raw.feeMaximum) },
    softCap: fromBn(raw.softCap),
    vesting: vesting(raw.vesting),
    badges: badges(raw.badges),
  };
}
