import { isFinished, nextChange, type SaleView } from '../sale/index.ts';

const QUICKEST_SECONDS = 2;
const SLOWEST_SECONDS = { running: 300, finished: 3600 };
/** Reading this many tickets earns the node one more second of rest. */
const TICKETS_PER_SECOND = 2000;

export function earliest(...times: (number | null | undefined)[]): number | null {
  const known = times.filter((time) => typeof time === 'number');
  return known.length > 0 ? Math.min(...known) : null;
}

/** When to be back for a time of the chain's: when either clock reaches it, then each second until the chain's has. */
export const wallTime = (view: SaleView, chainTime: number | null, now: number): number | null =>
  chainTime === null ? null : Math.max(now + 1, Math.min(chainTime, now + chainTime - view.now));

/** The least pause between looks at a sale, however lively it is. */
export const quickestLook = (view: SaleView): number =>
  QUICKEST_SECONDS + Math.floor(view.ledger.tickets / TICKETS_PER_SECOND);

/** The pause between looks at the chain is a tenth of the time for which the sale has been quiet. */
export function nextLook(view: SaleView, activeAt: number, now: number): number {
  const slowest = SLOWEST_SECONDS[isFinished(view) ? 'finished' : 'running'];
  const pause = Math.min(slowest, Math.max(quickestLook(view), Math.floor((now - activeAt) / 10)));
  return Math.min(now + pause, wallTime(view, nextChange(view), now) ?? Infinity);
}

export const retryTime = (failures: number, now: number): number => now + Math.min(2 ** failures, 60);
