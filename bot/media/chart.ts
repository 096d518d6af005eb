import { type Currency, formatUtc } from '../sale/index.ts';
import { plain } from '../texts/index.ts';
import { percentOf, roughAmount, roughNumber } from './figures.ts';
import { COLOURS, svg, text, toPng } from './svg.ts';

const PLOT = { left: 160, right: 940, top: 180, bottom: 550 };

export interface ChartFacts {
  title: string;
  currency: Currency;
  /** Each purchase, in any order: when, and what was paid in base units. */
  purchases: readonly { at: number; paid: bigint }[];
  from: number;
  to: number;
  /** Base units, or 0 for none. */
  softCap?: bigint;
}

/** The running total at each pixel where it changes, so that the picture does not grow with the sale. */
function runningTotals({ purchases, from, to }: ChartFacts): Map<number, bigint> {
  const totals = new Map<number, bigint>();
  let total = 0n;
  for (const { at, paid } of purchases.toSorted((a, b) => a.at - b.at)) {
    const part = Math.min(1, Math.max(0, (at - from) / Math.max(1, to - from)));
    totals.set(Math.round(PLOT.left + part * (PLOT.right - PLOT.left)), (total += paid));
  }
  return totals;
}

/** The next of 1, 2, 4 and 8 times a power of ten, each of which has round quarters. */
function axisTop(highest: bigint): bigint {
  const power = 10n ** BigInt(Math.max(2, highest.toString().length - 1));
  return [1n, 2n, 4n, 8n].map((step) => step * power).find((top) => top >= highest) ?? 10n * power;
}

export function chartSvg(facts: ChartFacts): string {
  const { title, currency, from, to, softCap = 0n } = facts;
  const totals = runningTotals(facts);
  const total = [...totals.values()].at(-1) ?? 0n;
  const top = axisTop((total > softCap ? total : softCap) || 10n ** BigInt(currency.decimals));
  const yOf = (amount: bigint): number => PLOT.bottom - (percentOf(amount, top) * (PLOT.bottom - PLOT.top)) / 100;
  const rule = (amount: bigint, style: string): string =>
    `<path d="M${PLOT.left} ${yOf(amount)}H${PLOT.right}" ${style}/>`;
  const small = { size: 24, colour: COLOURS.muted };
  const grid = [0n, 1n, 2n, 3n, 4n].map((quarter) => {
    const amount = (top * quarter) / 4n;
    const label = { ...small, x: PLOT.left - 16, y: yOf(amount) + 8, maxWidth: 130, anchor: 'end' as const };
    return (
      rule(amount, `stroke="${COLOURS.raised}" stroke-width="2"`) + text(roughNumber(amount, currency.decimals), label)
    );
  });
  const line = `M${PLOT.left} ${PLOT.bottom}${[...totals].map(([x, amount]) => `H${x}V${yOf(amount)}`).join('')}H${PLOT.right}`;
  const warning = { colour: COLOURS.warning, anchor: 'start' } as const;
  const cap = [
    rule(softCap, `stroke="${COLOURS.warning}" stroke-width="2" stroke-dasharray="10 8"`),
    text(plain('picture-soft-cap'), { ...small, x: PLOT.left + 8, y: yOf(softCap) - 10, ...warning }),
  ];
  return svg(
    1000,
    640,
    `<rect width="100%" height="100%" fill="${COLOURS.ground}"/>`,
    text(title, { x: 60, y: 80, size: 42, maxWidth: 880, bold: true, anchor: 'start' }),
    text(plain('picture-paid-in', { amount: roughAmount(total, currency) }), {
      x: 60,
      y: 126,
      size: 30,
      maxWidth: 880,
      colour: COLOURS.accent,
      anchor: 'start',
    }),
    ...grid,
    `<path d="${line}V${PLOT.bottom}Z" fill="${COLOURS.accent}" opacity="0.18"/>`,
    `<path d="${line}" fill="none" stroke="${COLOURS.accent}" stroke-width="5" stroke-linejoin="round"/>`,
    ...(softCap > 0n ? cap : []),
    text(formatUtc(from - (from % 60)), { ...small, x: PLOT.left, y: 596, anchor: 'start' }),
    text(formatUtc(to - (to % 60)), { ...small, x: PLOT.right, y: 596, anchor: 'end' }),
  );
}

/** What a sale had taken in at each moment, for its report. */
export const chartImage = (facts: ChartFacts): Promise<Buffer> => toPng(chartSvg(facts));
