import { appendFileSync, closeSync, mkdirSync, openSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import type { StoredAccount } from './accounts.ts';
import type { Landed } from './history.ts';
import type { Genesis } from './timeline.ts';

/** An account's new state. Only the bytes that changed are kept, or uploading a program would fill the disk. */
export interface Change {
  address: string;
  state?: { lamports: string; owner: string; executable: boolean; size: number; offset: number; bytes: string };
}

export interface Entry {
  genesis?: Genesis;
  changes?: Change[];
  transaction?: Landed;
}

const STRIDE_BYTES = 256;

/** A range, to the nearest stride, outside which two buffers of one length agree. */
function differingRange(a: Buffer, b: Buffer): [number, number] {
  const agree = (from: number, to: number): boolean => a.compare(b, from, to, from, to) === 0;
  let [start, end] = [0, a.length];
  while (end - start >= STRIDE_BYTES && agree(start, start + STRIDE_BYTES)) start += STRIDE_BYTES;
  while (end - start >= STRIDE_BYTES && agree(end - STRIDE_BYTES, end)) end -= STRIDE_BYTES;
  return agree(start, end) ? [0, 0] : [start, end];
}

export function changeOf(address: string, before: StoredAccount | undefined, after: StoredAccount | undefined): Change {
  if (!after) return { address };
  const { data, owner, executable } = after;
  const [offset, end] = before?.data.length === data.length ? differingRange(before.data, data) : [0, data.length];
  const bytes = data.toString('base64', offset, end);
  return { address, state: { lamports: String(after.lamports), owner, executable, size: data.length, offset, bytes } };
}

export function afterChange(before: StoredAccount | undefined, { state }: Change): StoredAccount | undefined {
  if (!state) return undefined;
  const data = Buffer.alloc(state.size);
  before?.data.copy(data);
  data.write(state.bytes, state.offset, 'base64');
  return { lamports: BigInt(state.lamports), owner: state.owner, executable: state.executable, data };
}

/**
 * The saved chain: one line of JSON per transaction, written before the transaction is reported. It records effects,
 * so reopening runs nothing again and works with a newer program.
 */
export class Journal {
  private readonly path: string;
  private readonly file: number;

  constructor(directory: string) {
    mkdirSync(directory, { recursive: true });
    this.path = join(directory, 'journal.jsonl');
    this.file = openSync(this.path, 'a');
  }

  /** Drops a last line that a crash cut short: its transaction was never reported. */
  *read(): Generator<Entry> {
    const content = readFileSync(this.path);
    let start = 0;
    for (let end = content.indexOf('\n'); end >= 0; start = end + 1, end = content.indexOf('\n', start)) {
      yield this.parse(content.toString('utf8', start, end));
    }
    if (start < content.length) truncateSync(this.path, start);
  }

  append(entry: Entry): void {
    appendFileSync(this.file, `${JSON.stringify(entry)}\n`);
  }

  close(): void {
    closeSync(this.file);
  }

  private parse(line: string): Entry {
    try {
      return JSON.parse(line) as Entry;
    } catch (cause) {
      throw new Error(`The saved chain is damaged. Restore ${this.path}, or delete it to start afresh.`, { cause });
    }
  }
}
