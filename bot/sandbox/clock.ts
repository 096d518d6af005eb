import { readJson, writeJson } from './json-file.ts';

/** Wall-clock time plus all that has been skipped. The bot, the chain and the chats share it. */
export interface SandboxClock {
  now: () => number;
  nowMs: () => number;
  /** Seconds skipped so far. */
  ahead: () => number;
  skip: (seconds: number) => void;
}

/** The skipped time is saved, because a chain's time cannot run backwards. */
export function openClock(path: string): SandboxClock {
  let ahead = readJson<{ ahead: number }>(path)?.ahead ?? 0;
  const nowMs = (): number => Date.now() + ahead * 1000;
  return {
    nowMs,
    now: () => Math.floor(nowMs() / 1000),
    ahead: () => ahead,
    skip(seconds) {
      ahead += seconds;
      writeJson(path, { ahead });
    },
  };
}
