import { type ConfirmedSignatureInfo, PublicKey } from '@solana/web3.js';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import type { AccountReader } from './accounts.ts';

/** Reads past transactions for the accounts that they made. */
export class History {
  /** Each transaction costs a call, so a search that is repeated, or runs twice at once, reads none again. */
  readonly #written = new LRUCache<string, Promise<string[]>>({ max: 5000 });

  constructor(private readonly accounts: AccountReader) {}

  /**
   * The transactions that name an address, newest first, back to `until` or until there are more than `most`.
   * A node may give short pages, so only an empty one is the last.
   */
  async of(
    address: PublicKey,
    { until, most = Infinity }: { until?: string; most?: number },
  ): Promise<ConfirmedSignatureInfo[]> {
    const found: ConfirmedSignatureInfo[] = [];
    while (found.length <= most) {
      const before = found.at(-1)?.signature;
      const page = await this.accounts.notBehind(({ commitment, minContextSlot }) =>
        this.accounts.connection.getSignaturesForAddress(address, { before, until, minContextSlot }, commitment),
      );
      if (page.length === 0) break;
      found.push(...page);
    }
    // What these transactions made must be there when it is read.
    this.accounts.noteSlot(found[0]?.slot ?? 0);
    return found;
  }

  /** Every address at which these transactions can have created an account of the program, apart from the `known`. */
  async addressesIn(history: ConfirmedSignatureInfo[], known: readonly PublicKey[] = []): Promise<PublicKey[]> {
    const succeeded = history.filter(({ err }) => !err);
    const limit = pLimit(8);
    const named = await limit
      .map(succeeded, ({ signature }) => this.#writtenBy(signature))
      .finally(() => limit.clearQueue());
    const addresses = new Set(named.flat());
    for (const address of known) addresses.delete(address.toBase58());
    return [...addresses].map((address) => new PublicKey(address));
  }

  #writtenBy(signature: string): Promise<string[]> {
    const written = this.#written.get(signature) ?? this.#read(signature);
    this.#written.set(signature, written);
    written.catch(() => this.#written.delete(signature));
    return written;
  }

  async #read(signature: string): Promise<string[]> {
    const config = { commitment: 'confirmed', maxSupportedTransactionVersion: 1 } as const;
    const found = await this.accounts.connection.getTransaction(signature, config);
    if (!found) throw new Error(`The RPC node lists transaction ${signature} but does not have it. Try again.`);
    const { header, staticAccountKeys } = found.transaction.message;
    // No account of the program signs.
    const unsigned = staticAccountKeys.slice(
      header.numRequiredSignatures,
      staticAccountKeys.length - header.numReadonlyUnsignedAccounts,
    );
    return [...unsigned, ...(found.meta?.loadedAddresses?.writable ?? [])].map(String);
  }
}
