import { PublicKey } from '@solana/web3.js';
import { LRUCache } from 'lru-cache';
import { base58Bytes } from '../../input/index.ts';
import type { Limiter } from '../../ops/limiter.ts';
import type { Parts } from '../../parts.ts';
import { inLane, isScarce } from '../../rpc/index.ts';
import { nextChange, Refusal, type SaleView } from '../../sale/index.ts';
import { toJson } from '../../store/json.ts';
import type { SaleRow } from '../../store/sales.ts';
import { plain } from '../../texts/index.ts';
import { SaleRows } from './rows.ts';
import { Strangers } from './strangers.ts';

/** The longest that an instruction which this process has not seen goes unnoticed by a GET. */
export const VIEW_LIFETIME_MS = 1000;
/**
 * A view that is asked for at this age is read again in the background, so a crowd never waits for the node.
 * Where calls are scarce it is not, which halves them.
 */
const RENEWAL_MS = VIEW_LIFETIME_MS / 2;

const OWN_READS = { name: 'join-reads', uses: 30, seconds: 10 };

/** A sale as the web shows it. */
export interface ShownSale {
  address: string;
  view: SaleView;
  title: string;
  /** None for a sale that the database does not know. */
  row: SaleRow | undefined;
  /** Its accounts are gone, and `view` is the last that was seen. */
  closed: boolean;
  readAtMs: number;
  /** Nothing made from it may be served from this time on. */
  expiresMs: number;
}

const notFound = (): Refusal => new Refusal('saleNotFound', plain('refusal-no-sale'));

/** The chain's clock shows whole seconds, so a change can come up to a second sooner than it says. */
function lifetimeMs(view: SaleView): number {
  return Math.min(VIEW_LIFETIME_MS, ((nextChange(view) ?? Infinity) - view.now - 1) * 1000);
}

/** The stored view of a closed sale, which may be from before its end. */
function asEnded(view: SaleView, now: number): SaleView {
  const schedule = { ...view.sale.schedule, saleEnd: Math.min(view.sale.schedule.saleEnd ?? now, now) };
  return { ...view, now, sale: { ...view.sale, schedule } };
}

const stateOf = (view: SaleView | null): string => toJson({ ...view, now: 0, slot: 0 });

/** The views of sales that every route shares, each read once at a time and kept only while it must still hold. */
export class Sales {
  readonly #known = new LRUCache<string, ShownSale>({ max: 2000 });
  readonly rows: SaleRows;
  readonly #reading = new Map<string, Promise<ShownSale>>();
  readonly #overtaken = new WeakSet<SaleView>();

  readonly #strangers: Strangers;
  readonly #ownReads: Limiter;

  constructor(private readonly services: Parts) {
    this.#strangers = new Strangers(services);
    this.#ownReads = services.limiter(OWN_READS);
    this.rows = new SaleRows(services);
  }

  /** Whether a view may be served now. Asking is what has it renewed. */
  mayServe({ address, readAtMs, expiresMs }: ShownSale): boolean {
    const nowMs = this.services.clock.nowMs();
    if (nowMs >= expiresMs) return false;
    // If the renewal fails, the first request after the expiry meets the error itself.
    const isDue = nowMs >= readAtMs + RENEWAL_MS && !this.#reading.has(address);
    if (isDue && !isScarce(this.services.wicket.connection)) this.reread(address).catch(() => undefined);
    return true;
  }

  async read(address: string): Promise<ShownSale> {
    const known = this.#known.get(address);
    return known && this.mayServe(known) ? known : this.reread(address);
  }

  /** Asks the chain, or joins a question that is under way. */
  reread(address: string): Promise<ShownSale> {
    const underWay = this.#reading.get(address);
    if (underWay) return underWay;
    const isLatest = (): boolean => this.#reading.get(address) === reading;
    const reading: Promise<ShownSale> = inLane('buyer', () => this.#load(address))
      .then((sale) => {
        if (!isLatest()) return { ...sale, expiresMs: 0 };
        this.#retire(address);
        this.#known.set(address, sale);
        return sale;
      })
      .finally(() => isLatest() && this.#reading.delete(address));
    this.#reading.set(address, reading);
    return reading;
  }

  /** Runs `attempt` on the shared view, and again on a new one before a refusal is believed. */
  async attempt<T>(address: string, attempt: (sale: ShownSale) => Promise<T> | T): Promise<T> {
    const sale = await this.read(address);
    try {
      return await attempt(sale);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return attempt(await this.reread(address));
    }
  }

  /** A view from after a change that `sale` is known to lack. A crowd that finds the same change shares one read. */
  replace(sale: ShownSale): Promise<ShownSale> {
    if (!this.#overtaken.has(sale.view)) this.forget(sale.address);
    this.#overtaken.add(sale.view);
    return this.read(sale.address);
  }

  /** Takes in the row that the jobs have just stored. The view is kept only if they saw the same on the chain. */
  learn(row: SaleRow): void {
    const known = this.#known.get(row.address);
    const stands = known?.row && row.closedAt === null && stateOf(known.view) === stateOf(row.view);
    const updated = stands ? { ...known, row, title: row.title } : undefined;
    this.forget(row.address);
    this.rows.keep(row);
    if (updated) this.#known.set(row.address, updated);
  }

  /** Counts a read that will not use the shared view. Gives true once a sale has had too many of them. */
  async isCrowded(address: string): Promise<boolean> {
    return (await this.#ownReads(address)) > 0;
  }

  forget(address: string): void {
    this.#retire(address);
    this.#reading.delete(address);
    this.#strangers.forget(address);
  }

  #retire(address: string): void {
    const known = this.#known.get(address);
    if (known) known.expiresMs = 0;
  }

  async #load(address: string): Promise<ShownSale> {
    const bytes = base58Bytes(address, 32);
    if (!bytes) throw notFound();
    const { wicket, clock } = this.services;
    const key = new PublicKey(bytes);
    const finding = this.rows.find(address);
    const isFamiliar = this.#known.has(address) || this.rows.has(address) || (await finding) !== undefined;
    if (!isFamiliar && !(await this.#strangers.mayBeSale(key))) throw notFound();
    const readAtMs = clock.nowMs();
    const [live, stored] = await Promise.all([wicket.findSale(key), finding]);
    // A seller can close a sale and make another at its address, which inherits nothing.
    const row = live && stored?.view && stored.view.sale.createdSlot !== live.sale.createdSlot ? undefined : stored;
    const view = live ?? (row?.view && asEnded(row.view, row.closedAt ?? clock.now()));
    if (!view) {
      this.#retire(address);
      this.#known.delete(address);
      this.#strangers.noteAbsent(address);
      throw notFound();
    }
    const title = row?.title ?? `${view.token.name} sale`;
    const expiresMs = readAtMs + (live ? lifetimeMs(live) : VIEW_LIFETIME_MS);
    return { address, view, title, row, closed: !live, readAtMs, expiresMs };
  }
}
