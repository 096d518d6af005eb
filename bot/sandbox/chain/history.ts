import type { Execution } from './machine.ts';

export interface TokenBalance {
  accountIndex: number;
  mint: string;
  owner: string;
  programId: string;
  /** Base units, in decimal. */
  amount: string;
  decimals: number;
}

export interface Balances {
  lamports: number[];
  tokens: TokenBalance[];
}

/** A transaction that made it into a block, whether it succeeded or only paid its fee. */
export interface Landed extends Execution {
  signature: string;
  slot: number;
  time: number;
  /** The signed transaction, in base64. */
  wire: string;
  /** Every account it names, those from lookup tables last. */
  keys: string[];
  loaded: { writable: string[]; readonly: string[] };
  memo: string | null;
  before: Balances;
  after: Balances;
}

/** How many of these transactions, which are in slot order, landed at or before the slot. */
function countUpTo(transactions: Landed[], slot: number): number {
  let [low, high] = [0, transactions.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (transactions[middle]!.slot <= slot) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Every landed transaction, by signature, slot and address. No two share a slot. */
export class History {
  private readonly inOrder: Landed[] = [];
  private readonly bySignature = new Map<string, Landed>();
  private readonly byAddress = new Map<string, Landed[]>();

  get length(): number {
    return this.inOrder.length;
  }

  add(transaction: Landed): void {
    this.inOrder.push(transaction);
    this.bySignature.set(transaction.signature, transaction);
    for (const key of transaction.keys) {
      const earlier = this.byAddress.get(key);
      if (earlier) earlier.push(transaction);
      else this.byAddress.set(key, [transaction]);
    }
  }

  find(signature: string): Landed | undefined {
    return this.bySignature.get(signature);
  }

  countUpTo(slot: number): number {
    return countUpTo(this.inOrder, slot);
  }

  inSlot(slot: number): Landed | undefined {
    const latest = this.inOrder[this.countUpTo(slot) - 1];
    return latest?.slot === slot ? latest : undefined;
  }

  /** The newest `limit` transactions that name the address, strictly between two slots, newest first. */
  naming(address: string, afterSlot: number, beforeSlot: number, limit: number): Landed[] {
    const transactions = this.byAddress.get(address) ?? [];
    const end = countUpTo(transactions, beforeSlot - 1);
    return transactions.slice(Math.max(countUpTo(transactions, afterSlot), end - limit), end).reverse();
  }
}
