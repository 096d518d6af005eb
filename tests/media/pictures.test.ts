import { PNG } from 'pngjs';
import { chartSvg } from '../../bot/media/chart.ts';
import { badgeImage, chartImage, percentOf, roughNumber } from '../../bot/media/index.ts';
import { text } from '../../bot/media/svg.ts';
import { BADGE_GRADES, SOL } from '../../bot/sale/index.ts';

const chart = { title: 'Sale', currency: SOL, from: 1000, to: 2000, purchases: [{ at: 1500, paid: 4_000_000_000n }] };

test.each([
  [0n, 6, '0'],
  [1_234_567n, 9, '0.00123'],
  [4_567_899_999n, 6, '4,567.89'],
  [999_999n, 0, '999,999'],
  [1_239_999n, 0, '1.23M'],
  [2n ** 64n - 1n, 0, '18,446,744.07T'],
])('%s base units with %s decimals are roughly %s', (amount, decimals, expected) => {
  expect(roughNumber(amount, decimals)).toBe(expected);
});

test('a percentage reaches 100 only with the last base unit', () => {
  expect([percentOf(2n ** 64n - 2n, 2n ** 64n - 1n), percentOf(5n, 5n), percentOf(1n, 0n)]).toEqual([99.9, 100, 0]);
});

test("a stranger's text stays text, loses what cannot be drawn, and is cut to fit", async () => {
  const style = { x: 0, y: 0, size: 20 };
  expect(text('</text><image href="a"/> & \u0000\u202e🚀', style)).toMatch(
    />&#60;\/text&#62;&#60;image href="a"\/&#62; &#38;<\/text>$/,
  );
  expect(text('W'.repeat(500), { ...style, maxWidth: 120 })).toMatch(/>W{9}…</);
  expect(PNG.sync.read(await badgeImage('gold', '<&\ud800\uffff]]>')).width).toBe(600);
});

test('text is drawn with the packaged font', async () => {
  expect((await badgeImage('gold', 'Жук')).equals(await badgeImage('gold', 'Шум'))).toBe(false);
});

test('the four grades differ, and the same picture is drawn once', async () => {
  const images = await Promise.all(BADGE_GRADES.map((grade) => badgeImage(grade, 'Wif')));
  expect(new Set(images.map((image) => image.toString('base64'))).size).toBe(4);
  expect(await badgeImage('bronze', 'Wif')).toBe(images[0]);
});

test('the chart is filled from the moment of a purchase on', async () => {
  const { data, width } = PNG.sync.read(await chartImage(chart));
  const green = (x: number) => data[(400 * width + x) * 4 + 1];
  expect(green(560)).toBeGreaterThan(green(540));
  expect([green(200), green(900)]).toEqual([green(540), green(560)]);
});

test('the chart copes with no purchase, no duration and a hundred thousand purchases', () => {
  const many = Array.from({ length: 100_000 }, (_, index) => ({ at: 900 + index / 80, paid: 1n }));
  for (const facts of [{ purchases: [] }, { to: 1000 }, { purchases: many, softCap: 5n }]) {
    const drawn = chartSvg({ ...chart, ...facts });
    expect(drawn).not.toMatch(/NaN|Infinity/);
    expect(drawn.length).toBeLessThan(30_000);
  }
});
