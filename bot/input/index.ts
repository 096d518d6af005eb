/** Typed text and uploaded files to exact values, for chat, HTTP and the command line alike. */
export { type AddressRole, checkAccount, type FetchedAccount, readAddress } from './address.ts';
export { type AmountOptions, type CountOptions, readAmount, readCount, readPercent } from './amount.ts';
export { base58Bytes } from './base58.ts';
export { type CsvValue, writeCsv } from './csv.ts';
export { readDuration } from './duration.ts';
export { MAX_LIST_BYTES, MAX_LIST_WALLETS } from './list/limits.ts';
export { type ListReading, readList } from './list/read.ts';
export { MOST_PROBLEMS } from './list/types.ts';
export type { ListedWallet, ListOptions, ListProblem, Whitelist } from './list/types.ts';
export { type PriceOptions, readPrice } from './price.ts';
export type { Source } from './quantity.ts';
export { type Ambiguous, type Candidate, explain, InputError, type Reading, type Refused, valueOf } from './reading.ts';
export { findSecret, maskSecrets, type SecretKind, secretWarning } from './secret.ts';
export { needsZone, readEnd, readStart, readTime, type TimeOptions } from './time.ts';
export { readYesNo } from './yes-no.ts';
export { readZone } from './zone.ts';
