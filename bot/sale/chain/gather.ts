import type { Connection } from '@solana/web3.js';
import { paceOf } from '../../rpc/index.ts';

/** Shared calls of one kind take at most one in this many of a paced node's turns. */
const TURNS_APART = 5;
const LONGEST_GAP_MS = 500;

/** How long after the last one a shared call should leave. Where calls are scarce, each waits for more company. */
export const gapOf = (connection: Connection): number => Math.min(LONGEST_GAP_MS, TURNS_APART * paceOf(connection));

/** A DataLoader's schedule. A call leaves after `waitMs`, and no sooner than `gapMs` after the last one. */
export function gathering(gapMs: () => number, waitMs: () => number = () => 0): (dispatch: () => void) => void {
  let leftAtMs = -Infinity;
  return (dispatch) => {
    const delayMs = Math.max(waitMs(), leftAtMs + gapMs() - performance.now());
    const leave = (): void => {
      leftAtMs = performance.now();
      dispatch();
    };
    if (delayMs > 0) setTimeout(leave, delayMs);
    else setImmediate(leave);
  };
}
