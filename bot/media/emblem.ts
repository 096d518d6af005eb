import type { Token } from '../sale/index.ts';
import { logoOf } from './logo.ts';
import { COLOURS, drawable, svg, text, toPng } from './svg.ts';

/** The token's logo or, without one, its initial, as a small square. */
export async function emblemImage(token: Pick<Token, 'symbol' | 'uri'>): Promise<Buffer> {
  const initial = text(drawable(token.symbol).slice(0, 1).toUpperCase(), {
    x: 96,
    y: 131,
    size: 96,
    bold: true,
    colour: COLOURS.accent,
  });
  return (
    (await logoOf(token)) ??
    toPng(svg(192, 192, `<rect width="100%" height="100%" fill="${COLOURS.raised}"/>`, initial))
  );
}

/** Wicket's own mark: a gate. */
export const markImage = (): Promise<Buffer> =>
  toPng(
    svg(
      256,
      256,
      '<rect width="256" height="256" rx="64" fill="#0f766e"/>',
      '<path d="M72 192v-72a56 56 0 0 1 112 0v72M128 64v128" fill="none" stroke="#fff" stroke-width="21" stroke-linecap="round"/>',
    ),
  );
