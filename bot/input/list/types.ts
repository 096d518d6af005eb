export interface ListOptions {
  /** The mint's decimals. With them, a limit that the mint cannot represent is a problem of its line. */
  decimals?: number;
  /** The token's symbol, which may follow a limit. */
  symbol?: string;
  /** The sale's tier names. With them, each `tier` comes back spelt as here, and any other is a problem. */
  tiers?: string[];
}

export interface ListedWallet {
  /** Base58. */
  address: string;
  /** Whole tokens, as a plain decimal string. */
  limit?: string;
  tier?: string;
  /** Where the wallet first stands, from 1. */
  line: number;
}

export interface ListProblem {
  line: number;
  /** Why the line was not taken. It never quotes a secret. */
  message: string;
}

export interface Whitelist {
  wallets: ListedWallet[];
  problems: ListProblem[];
  /** How many entries repeated an earlier one, and count once. */
  duplicates: number;
  /** Whether a private key or seed phrase stood anywhere in it. The sender should be warned and the file deleted. */
  hasSecret: boolean;
}

/** One record of any format. A quoted cell may span lines; `line` is the first. */
export interface Row {
  line: number;
  cells: string[];
}

/** A wallet as it was found, its limit and tier still as typed. */
export type Entry = ListedWallet;

/** Stands in for a secret from the moment a file is decoded. It is a private-use character, in nobody's text. */
export const SECRET_MASK = '\uF8F0';

/** More are only counted: whoever has this many has sent the wrong file, or one mistake many times. */
export const MOST_PROBLEMS = 1000;
