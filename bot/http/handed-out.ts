// Reading a transaction takes a call for each, and the dearest kind. One that a wallet has signed just as we made it
// need not be read: its signature proves what it holds, and one call gives the statuses of a whole crowd's.
import { type Connection, type PublicKey, type SignatureStatus, VersionedTransaction } from '@solana/web3.js';
import bs58 from 'bs58';
import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import { isScarce } from '../rpc/index.ts';
import { gapOf, gathering } from '../sale/chain/gather.ts';
import { isSignatureOf } from '../workflows/identity/ed25519.ts';
import { type Landed, readLanded } from '../workflows/landed.ts';

/** The last transaction that each wallet was given through one connection. */
class HandedOut {
  readonly #last = new LRUCache<string, string>({ max: 5000, ttl: 120_000 });
  readonly #statuses: DataLoader<string, SignatureStatus | null>;

  constructor(private readonly connection: Connection) {
    this.#statuses = new DataLoader(
      async (signatures) => (await connection.getSignatureStatuses([...signatures])).value,
      {
        cache: false,
        maxBatchSize: 256,
        batchScheduleFn: gathering(() => gapOf(connection)),
      },
    );
  }

  /** Only for a transaction whose receipt needs no balances, since `read` gives none. */
  note(wallet: PublicKey, base64: string): void {
    if (isScarce(this.connection)) this.#last.set(wallet.toBase58(), base64);
  }

  /** As `readLanded`, for a transaction that has only just been sent. */
  async read(wallet: PublicKey, signature: string): Promise<Landed | null> {
    const base64 = this.#last.get(wallet.toBase58());
    const message = base64 && VersionedTransaction.deserialize(Buffer.from(base64, 'base64')).message;
    if (!message || !isSignatureOf(wallet, message.serialize(), bs58.decode(signature))) {
      return readLanded(this.connection, signature);
    }
    const status = await this.#statuses.load(signature);
    if (!status || status.confirmationStatus === 'processed') return null;
    // The logs say why it failed.
    if (status.err) return readLanded(this.connection, signature);
    const response = { slot: status.slot, transaction: { message, signatures: [signature] }, meta: null };
    return { signature, response, keys: message.staticAccountKeys };
  }
}

const byConnection = new WeakMap<Connection, HandedOut>();

export function handedOutOn(connection: Connection): HandedOut {
  if (!byConnection.has(connection)) byConnection.set(connection, new HandedOut(connection));
  return byConnection.get(connection)!;
}
