import { divideUp, gcd, min } from './math.ts';

export interface TransferFee {
  bps: number;
  /** Base units. */
  maximum: bigint;
}

/** `payment` base units of the payment token buy `tokens` base units of the token on sale. */
export interface Price {
  payment: bigint;
  tokens: bigint;
}

/** The same price in lowest terms. */
export function reduced({ payment, tokens }: Price): Price {
  const divisor = gcd(payment, tokens) || 1n;
  return { payment: payment / divisor, tokens: tokens / divisor };
}

/** What `amount` base units of the token cost, rounded up. */
export const costOf = (price: Price, amount: bigint): bigint => divideUp(amount * price.payment, price.tokens);

/** What arrives when `amount` is sent. */
export const afterFee = (fee: TransferFee | null, amount: bigint): bigint =>
  fee ? amount - min(divideUp(amount * BigInt(fee.bps), 10_000n), fee.maximum) : amount;

/** What to send so that `amount` arrives. */
export function beforeFee(fee: TransferFee | null, amount: bigint): bigint {
  if (!fee || amount === 0n) return amount;
  if (fee.bps === 10_000) return amount + fee.maximum;
  return min(divideUp(amount * 10_000n, BigInt(10_000 - fee.bps)), amount + fee.maximum);
}
