import { createInterface } from 'node:readline';
import { SingleBar } from 'cli-progress';

/** The parts of `process` that commands use. */
export interface Io {
  stdin: NodeJS.ReadableStream & { isTTY?: boolean };
  stdout: NodeJS.WritableStream;
  stderr: NodeJS.WritableStream & { isTTY?: boolean };
  env: Record<string, string | undefined>;
}

/** Work in several steps names each, and each gets its own bar. */
export type OnProgress = (done: number, total: number, step?: string) => void;

/** Token and tier names are strangers' text, and control characters in them could rewrite the screen. */
export const printable = (text: string): string => text.replace(/(?!\n)[\p{Cc}\p{Bidi_Control}]/gu, '');

/** Asks on the terminal. Only a clear yes counts. */
export async function askYesNo(io: Io, question: string): Promise<boolean> {
  const { readYesNo } = await import('../input/yes-no.ts');
  io.stderr.write(`${printable(question)} [y/N] `);
  const lines = createInterface({ input: io.stdin, terminal: false });
  const answer = await new Promise<string>((resolve) => lines.once('line', resolve).once('close', () => resolve('')));
  lines.close();
  const reading = readYesNo(answer);
  return reading.kind === 'value' && reading.value;
}

/** Runs `work` with a progress bar on standard error, if that is a terminal. */
export async function withProgress<T>(io: Io, label: string, work: (onProgress: OnProgress) => Promise<T>): Promise<T> {
  if (!io.stderr.isTTY) return work(() => undefined);
  const bar = new SingleBar({ stream: io.stderr, linewrap: true, format: '{step} [{bar}] {value}/{total}' });
  let current: string | undefined;
  try {
    return await work((done, total, step = label) => {
      if (step !== current) {
        bar.stop();
        bar.start(total, done, { step });
        current = step;
      }
      bar.setTotal(total);
      bar.update(done);
    });
  } finally {
    bar.stop();
  }
}
