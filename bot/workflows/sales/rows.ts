import { LRUCache } from 'lru-cache';
import type { Parts } from '../../parts.ts';
import type { SaleView } from '../../sale/index.ts';
import { quickestLook } from '../../schedule/timing.ts';
import { findSale, type SaleRow, wakeSale } from '../../store/sales.ts';

/** Buyers need only the chain, so they do not wait long for a database that is down. */
const DATABASE_PATIENCE_MS = { firstRead: 1500, renewal: 300 };

/** The database's side of the sales that buyers ask for. */
export class SaleRows {
  readonly #rows = new LRUCache<string, SaleRow>({ max: 2000 });
  readonly #wokenAtMs = new LRUCache<string, number>({ max: 2000 });

  constructor(private readonly services: Parts) {}

  has(address: string): boolean {
    return this.#rows.has(address);
  }

  keep(row: SaleRow): void {
    this.#rows.set(row.address, row);
  }

  /** While the database does not answer, the row is the one that was last read. */
  async find(address: string): Promise<SaleRow | undefined> {
    let timer: NodeJS.Timeout | undefined;
    const patienceMs = DATABASE_PATIENCE_MS[this.#rows.has(address) ? 'renewal' : 'firstRead'];
    const patience = new Promise<void>((resolve) => (timer = setTimeout(resolve, patienceMs)));
    const found = findSale(this.services.db, address).then(
      (row) => void this.#rows.set(address, row),
      (err: unknown) => this.services.log.warn({ err, sale: address }, 'Serving a sale without the database'),
    );
    await Promise.race([found, patience]);
    clearTimeout(timer);
    return this.#rows.get(address);
  }

  /** Tells the jobs that something is about to happen, without making the buyer wait. */
  wake({ address, row, view }: { address: string; row?: SaleRow; view: SaleView }): void {
    const { db, clock, log } = this.services;
    if (!row || clock.nowMs() < (this.#wokenAtMs.get(address) ?? 0) + quickestLook(view) * 1000) return;
    this.#wokenAtMs.set(address, clock.nowMs());
    wakeSale(db, address).catch((err: unknown) => log.warn({ err, sale: address }, 'Could not wake a sale'));
  }
}
