import { formatPrice, hasStarted, type SaleView, type Totals, whitelistSize } from '../sale/index.ts';
import { plain } from '../texts/index.ts';
import { percentOf, roughAmount, roughNumber } from './figures.ts';
import { emblemImage } from './emblem.ts';
import { statusOf } from './status.ts';
import { COLOURS, drawable, svg, text, toPng } from './svg.ts';

export const CARD_SIZE = { width: 1000, height: 640 };

/** Blink clients crop the card to a square, so everything stands in a column that survives it. */
const COLUMN = { x: CARD_SIZE.width / 2, maxWidth: 590 };
const LEFT = COLUMN.x - COLUMN.maxWidth / 2;

export interface CardFacts {
  title: string;
  view: SaleView;
  totals: Pick<Totals, 'sold' | 'requested' | 'offered' | 'soldOut'>;
}

function inDisc(emblem: Buffer): string {
  const disc = `<circle cx="${COLUMN.x}" cy="130" r="72" fill="${COLOURS.raised}"/>`;
  const image = `<image x="${COLUMN.x - 72}" y="58" width="144" height="144" clip-path="url(#disc)" href="data:image/png;base64,${emblem.toString('base64')}"/>`;
  return `${disc}<clipPath id="disc">${disc}</clipPath>${image}`;
}

function priceLine({ sale, token, currency }: SaleView): string {
  const prices = sale.tiers
    .map(({ price }) => price)
    .sort((a, b) => Number(a.payment * b.tokens - b.payment * a.tokens))
    .map((price) => formatPrice(price, token, currency));
  const [price = ''] = prices;
  return new Set(prices).size > 1 ? plain('picture-price-from', { price }) : price;
}

function progress({ view, totals }: CardFacts): { percent: number; caption: string } {
  if (!hasStarted(view)) {
    const [taken, seats] = [BigInt(view.ledger.tickets), BigInt(whitelistSize(view.sale))];
    return {
      percent: percentOf(taken, seats),
      caption: plain('meter-seats', { part: roughNumber(taken, 0), whole: roughNumber(seats, 0) }),
    };
  }
  const amount = view.sale.escrowed ? totals.requested : totals.sold;
  const caption = plain(view.sale.escrowed ? 'meter-requested' : 'meter-sold', {
    part: roughNumber(amount, view.token.decimals),
    whole: roughAmount(totals.offered, view.token),
  });
  return { percent: percentOf(amount, totals.offered), caption };
}

export function cardSvg(facts: CardFacts, emblem: Buffer): string {
  const { title, view, totals } = facts;
  const { percent, caption } = progress(facts);
  const bar = (width: number, colour: string): string =>
    `<rect x="${LEFT}" y="474" width="${width}" height="28" rx="14" fill="${colour}"/>`;
  return svg(
    CARD_SIZE.width,
    CARD_SIZE.height,
    `<rect width="100%" height="100%" fill="${COLOURS.ground}"/>`,
    `<path d="M120 640V330a380 380 0 0 1 760 0v310M40 640V330a460 460 0 0 1 920 0v310" fill="none" stroke="${COLOURS.raised}" stroke-width="3"/>`,
    inDisc(emblem),
    text(drawable(title) || plain('picture-untitled'), { ...COLUMN, y: 284, size: 58, bold: true }),
    text(priceLine(view), { ...COLUMN, y: 346, size: 36, colour: COLOURS.muted }),
    text(statusOf(view, totals), { x: LEFT, y: 450, size: 36, bold: true, anchor: 'start', colour: COLOURS.accent }),
    text(`${Math.floor(percent)}%`, {
      x: LEFT + COLUMN.maxWidth,
      y: 450,
      size: 36,
      maxWidth: 220,
      bold: true,
      anchor: 'end',
    }),
    bar(COLUMN.maxWidth, COLOURS.raised),
    percent > 0 ? bar(Math.max(28, (Math.min(percent, 100) * COLUMN.maxWidth) / 100), COLOURS.accent) : '',
    text(caption, { ...COLUMN, y: 560, size: 32, colour: COLOURS.muted }),
  );
}

/** The sale's picture, for its card, its blink and its link preview. */
export const cardImage = async (facts: CardFacts): Promise<Buffer> =>
  toPng(cardSvg(facts, await emblemImage(facts.view.token)));
