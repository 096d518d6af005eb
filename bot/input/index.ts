/** Typed text and uploaded files to exact values, for chat, HTTP and the command line alike. */
export { type Ambiguous, type Candidate, explain, InputError, type Reading, type Refused, valueOf } from './reading.ts';
export { type AmountOptions, type CountOptions, readAmount, readCount, readPercent } from './amount.ts';
export type { Source } from './quantity.ts';
export { type PriceOptions, readPrice } from './price.ts';
export { needsZone, readEnd, readStart, readTime, type TimeOptions } from './time.ts';
export { readDuration } from './duration.ts';
export { readZone } from './zone.ts';
export { readYesNo } from './yes-no.ts';
export { type AddressRole, checkAccount, type FetchedAccount, readAddress } from './address.ts';
export { findSecret, maskSecrets, type SecretKind, secretWarning } from './secret.ts';
export { type ListReading, readList } from './list/read.ts';
export { MAX_LIST_BYTES, MAX_LIST_WALLETS } from './list/limits.ts';
export type { ListedWallet, ListOptions, ListProblem, Whitelist } from './list/types.ts';
export { type CsvValue, writeCsv } from './csv.ts';
