import type { Parts } from '../parts.ts';
import type { SaleView } from '../sale/index.ts';
import type { SaleRow } from '../store/sales.ts';
import type { SaleTotals } from '../store/schema/sales.ts';

/** One look at one sale. The mirror of its tickets and its purchases is up to date. */
export interface SalePass {
  /** `closedAt` is set once the sale's accounts are gone. */
  sale: SaleRow;
  /** The chain as it is now, or as it was last seen if the sale has closed. */
  view: SaleView;
  totals: SaleTotals;
  now: number;
}

/**
 * Does what the sale's state calls for, safely if repeated, and gives the time by which it wants the next pass.
 * It should be quick: long work belongs in a `Job` of its own.
 */
export type SaleJob<Given = Parts> = (services: Given) => (pass: SalePass) => Promise<number | undefined>;
