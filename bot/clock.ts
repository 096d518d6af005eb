/** The server's only source of time, so that the sandbox can skip ahead. */
export interface Clock {
  /** Unix seconds. */
  now(): number;
  nowMs(): number;
}

export const systemClock: Clock = { now: () => Math.floor(Date.now() / 1000), nowMs: () => Date.now() };
