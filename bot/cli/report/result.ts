import type { Blocked } from '../../sale/index.ts';
import type { Session } from '../session.ts';

/** Prints the outcome of one transaction. */
export function printSent({ cli, view }: Session, signature: string, text: string, details: object = {}): void {
  cli.print({ sale: view.sale.address, ...details, signature }, `${text}\nSignature: ${signature}`);
}

/** Ends a batch in failure if any wallet was held up, after the part that was done has been printed. */
export function failIfBlocked(blocked: readonly Blocked[]): void {
  if (blocked.length === 0) return;
  const lines = blocked.map(({ wallet, reason, remedy }) => `  ${wallet.toBase58()}: ${reason} ${remedy}`);
  throw new Error(`Not done for ${blocked.length} of the wallets:\n${lines.join('\n')}`);
}

export type Row = [label: string, value: string | false | null | undefined];

/** Labels and values in two columns. A row without a value is left out. */
export function factSheet(rows: Row[]): string {
  const width = Math.max(...rows.map(([label]) => label.length)) + 2;
  return rows.flatMap(([label, value]) => (value ? `${label.padEnd(width)}${value}` : [])).join('\n');
}
