/** One line of a part's table. */
export interface Row {
  what: string;
  /** One for each of the table's columns. */
  values: string[];
  target?: Target;
}

export interface Target {
  text: string;
  holds: boolean;
  /** The docs say what stands in the way. Missing it is reported, and does not fail the run. */
  outOfReach?: boolean;
}

export const figure = (value: number, decimals = 0): string =>
  value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

export const megabytes = (bytes: number): string => figure(bytes / 1e6);

const plainly = (value: number): string => value.toLocaleString('en-US');

export const atMost = (value: number, limit: number): Target => ({
  text: limit === 0 ? '0' : `at most ${plainly(limit)}`,
  holds: value <= limit,
});

export const atLeast = (value: number, limit: number): Target => ({
  text: `at least ${plainly(limit)}`,
  holds: value >= limit,
});

/** The value that this share of the values does not exceed. */
export const percentile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;

function verdictOf(target?: Target): string {
  if (!target) return '';
  if (target.holds) return 'yes';
  return target.outOfReach ? 'no: out of reach' : 'NO';
}

/** Every target that has been printed. */
export const targets: Target[] = [];

/** Prints a Markdown table. */
export function printTable(title: string, columns: string[], rows: Row[]): void {
  const hasTargets = rows.some(({ target }) => target);
  const head = ['', ...columns, ...(hasTargets ? ['Target', 'Holds'] : [])];
  const body = rows.map(({ what, values, target }) => [
    what,
    ...columns.map((_, at) => values[at] ?? ''),
    ...(hasTargets ? [target?.text ?? '', verdictOf(target)] : []),
  ]);
  const widths = head.map((name, at) => Math.max(3, name.length, ...body.map((cells) => cells[at]!.length)));
  const line = (cells: string[]): string => `| ${cells.map((cell, at) => cell.padEnd(widths[at]!)).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`\n## ${title}\n\n${[head, rule, ...body].map(line).join('\n')}`);
  targets.push(...rows.flatMap(({ target }) => target ?? []));
}
