import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openChain, type LocalChain } from '../../bot/sandbox/chain/index.ts';

/** A chain that is saved in a directory, and its clock. */
export interface SavedChain {
  directory?: string;
  clock: { now(): number };
}

/** A node that has fallen behind: a copy of the chain, which is renewed only when it is `staleMs` old. */
export function laggingReplica({ directory, clock }: SavedChain, staleMs: number) {
  if (!directory) throw new Error('A lagging node copies the saved chain, so start the chain with a directory.');
  const source = directory;
  const copy = mkdtempSync(join(tmpdir(), 'wicket-replica-'));
  let replica: LocalChain | undefined;
  let copiedAtMs = 0;

  function catchUp() {
    replica?.close();
    cpSync(source, copy, { recursive: true });
    const time = clock.now();
    replica = openChain({ directory: copy, clock: { now: () => time } });
    copiedAtMs = performance.now();
  }

  catchUp();
  return {
    handle(request: Request) {
      if (performance.now() - copiedAtMs > staleMs) catchUp();
      return replica!.handle(request);
    },
    close() {
      replica?.close();
      rmSync(copy, { recursive: true, force: true });
    },
  };
}
