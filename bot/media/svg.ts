import { createRequire } from 'node:module';
import { renderAsync } from '@resvg/resvg-js';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';

const { resolve } = createRequire(import.meta.url);

const font = {
  loadSystemFonts: false,
  defaultFontFamily: 'Inter',
  fontFiles: ['400Regular', '700Bold'].map((face) => resolve(`@expo-google-fonts/inter/${face}/Inter_${face}.ttf`)),
};

export const COLOURS = {
  ground: '#0b1f1d',
  raised: '#17403b',
  text: '#f2fbf9',
  muted: '#9cc2bc',
  accent: '#2dd4bf',
  warning: '#fbbf24',
};

/** What the font has no glyph for, or XML no room for. */
const UNDRAWABLE = /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\x20-\x7e\xa1-\xff\u2010-\u2027\p{Sc}]/gu;

/** The part of a stranger's text that can be drawn, on one line. */
export const drawable = (text: string): string => text.normalize().replace(UNDRAWABLE, ' ').replace(/ +/g, ' ').trim();

/** A generous estimate, as a multiple of the font size. */
const widthOf = (text: string): number =>
  [...text].reduce((width, letter) => {
    if (/[ .,:'il1Ijtf()]/.test(letter)) return width + 0.36;
    return width + (/[MWmw%@…ЖШЩЮ]/.test(letter) ? 1 : /\p{Lu}/u.test(letter) ? 0.74 : 0.63);
  }, 0);

export interface TextStyle {
  x: number;
  y: number;
  size: number;
  /** Text that would be wider shrinks by up to two fifths, and is then cut short. */
  maxWidth?: number;
  colour?: string;
  bold?: boolean;
  anchor?: 'start' | 'middle' | 'end';
}

/** A line of text, which stays text whatever it holds. */
export function text(content: string, style: TextStyle): string {
  const { x, y, maxWidth = Infinity, colour = COLOURS.text, bold = false, anchor = 'middle' } = style;
  let line = drawable(content).slice(0, 120);
  const size = Math.max(style.size * 0.6, Math.min(style.size, Math.floor(maxWidth / widthOf(line))));
  while (widthOf(line) * size > maxWidth) line = `${line.slice(0, -2)}…`;
  const escaped = line.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" font-size="${size}" font-weight="${bold ? 700 : 400}" fill="${colour}" text-anchor="${anchor}">${escaped}</text>`;
}

export const svg = (width: number, height: number, ...parts: string[]): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="Inter">${parts.join('')}</svg>`;

/** One at a time, so that drawing never takes all the threads that name lookups and compression need. */
const inTurn = pLimit(1);

export const rasterize = (source: string): Promise<Buffer> =>
  inTurn(async () => (await renderAsync(source, { font, logLevel: 'off' })).asPng());

const drawn = new LRUCache<string, Buffer>({
  maxSize: 48 * 2 ** 20,
  sizeCalculation: (png, source) => png.length + source.length,
  ignoreFetchAbort: true,
  fetchMethod: rasterize,
});

/** Draws on another thread. The same picture is drawn once, and gives the same bytes. */
export const toPng = (source: string): Promise<Buffer> => drawn.forceFetch(source);
