// What the pages' script and the server agree on. The server makes all HTML, so every rule stays on its side.

/** The parts of a page that change, by the name in their `data-region`. */
export interface Live {
  regions: Record<string, string>;
  /** The clock that countdowns follow. */
  nowMs: number;
  /** When to ask again, or `null` if nothing will change. */
  refreshMs: number | null;
}

export interface LiveQuote {
  html: string;
  /** The amount as it was read, as a plain decimal. `null` if it cannot be bought. */
  amount: string | null;
}

/** What became of the latest scan of a page's QR code. */
export interface ScanNews {
  id: string;
  wallet: string;
  /** None while the phone's wallet has sent nothing. */
  outcome?: { tone: 'good' | 'bad'; title: string; description: string; signature?: string };
}

/** A transaction as it was handed out, and the signature that the wallet says it has sent. */
export interface Sent {
  transaction: string;
  signature: string;
  since?: Fate['since'];
}

export interface Fate {
  /** The chain when the transaction was sent. */
  since: { slot: number; lastValidBlockHeight: number };
  /** It has not landed, and never will. */
  isDropped: boolean;
}
