import { InputError } from '../reading.ts';

const MB = 1024 * 1024;

export const MAX_LIST_WALLETS = 200_000;
export const MAX_LIST_BYTES = 20 * MB;
/** A sheet of 200,000 wallets with a few columns unpacks to about half of this. */
export const MAX_UNPACKED_BYTES = 100 * MB;
/** As many as a spreadsheet has. */
export const MAX_ROWS = 2 ** 20;
export const MAX_CELLS = 5_000_000;

export const TOO_MANY_BYTES = 'That file is larger than 20 MB. Split it, or remove the columns that are not needed.';

/** Refuses a table before it is built, since empty rows and cells cost memory too. */
export function checkTableSize(rows: number, cells: number): void {
  if (rows <= MAX_ROWS && cells <= MAX_CELLS) return;
  throw new InputError('That list has too many rows or columns. Keep only the wallets, limits and tiers.');
}

export function checkWalletCount(wallets: number): void {
  if (wallets > MAX_LIST_WALLETS) throw new InputError('That list has more than 200,000 wallets. Split it.');
}
