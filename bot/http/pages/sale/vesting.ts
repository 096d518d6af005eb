import { html } from 'hono/html';
import { formatBps, type SaleView, vestedOf, type Vesting } from '../../../sale/index.ts';
import { plain } from '../../../texts/index.ts';
import type { Fact } from '../../../workflows/terms/facts.ts';
import { card, type Content, fact, facts, type Html, paragraph, time } from '../parts.ts';

const PLOT = { left: 44, right: 392, top: 12, bottom: 122 };
const WHOLE = 10_000n;

const vestedBps = (vesting: Vesting, elapsed: number): number => Number(vestedOf(vesting, WHOLE, elapsed));

/** `elapsed` is `null` until the sale has succeeded. */
function drawing(vesting: Vesting, elapsed: number | null): Html {
  const { initialBps, cliff, duration } = vesting;
  // A tenth is left at the right, to show that the line has levelled off.
  const span = Math.max(1, cliff + duration) * 1.1;
  const x = (seconds: number): number =>
    Math.round(PLOT.left + (Math.min(seconds, span) / span) * (PLOT.right - PLOT.left));
  const y = (bps: number): number => Math.round(PLOT.bottom - (bps / 10_000) * (PLOT.bottom - PLOT.top));
  const line = `M${PLOT.left} ${y(initialBps)}H${x(cliff)}L${x(cliff + duration)} ${PLOT.top}H${PLOT.right}`;
  const grid = [0, 5000, 10_000].map(
    (bps) =>
      html`<path class="grid" d="M${PLOT.left} ${y(bps)}H${PLOT.right}" /><text
          x="${PLOT.left - 8}"
          y="${y(bps) + 4}"
          text-anchor="end"
          >${formatBps(bps)}</text
        >`,
  );
  const today = elapsed !== null && html`<circle cx="${x(elapsed)}" cy="${y(vestedBps(vesting, elapsed))}" r="5" />`;
  return html`<svg class="schedule" viewBox="0 0 400 144" role="img" aria-label="${plain('details-vesting-chart')}">
    ${grid}
    <path class="area" d="${line}V${PLOT.bottom}H${PLOT.left}Z" />
    <path class="line" d="${line}" />
    ${today}
    <text x="${PLOT.left}" y="140">${plain('details-vesting-start')}</text>
    <text x="${x(cliff + duration)}" y="140" text-anchor="middle">${plain('details-vesting-end')}</text>
  </svg>`;
}

export function vestingCard({ sale: { vesting, schedule }, ledger, now }: SaleView, term: Fact | null): Content {
  const { saleEnd } = schedule;
  if (!vesting || !term || saleEnd === null) return null;
  const elapsed = ledger.outcome === 'success' ? now - saleEnd : null;
  return card(
    term.label,
    paragraph(String(term.value)),
    drawing(vesting, elapsed),
    facts(
      elapsed !== null && fact(plain('details-vesting-now'), formatBps(vestedBps(vesting, elapsed))),
      vesting.cliff > 0 && fact(plain('details-vesting-cliff'), time(saleEnd + vesting.cliff)),
      fact(plain('details-vesting-end'), time(saleEnd + vesting.cliff + vesting.duration)),
    ),
  );
}
