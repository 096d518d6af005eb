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
