import { formatAmount, formatDuration, formatPrice, formatUtc, SOL, toDecimal } from '../../bot/sale/index.ts';

const WIF = { symbol: 'WIF', decimals: 6 };

test.each([
  [0n, 6, '0'],
  [1n, 18, '0.000000000000000001'],
  [1_500_000n, 6, '1.5'],
  [100n, 0, '100'],
  [2n ** 64n - 1n, 9, '18446744073.709551615'],
])('%s base units of %s decimals are %s', (amount, decimals, text) => {
  expect(toDecimal(amount, decimals)).toBe(text);
});

test('only the whole part has separators', () => {
  expect(formatAmount(1_234_567_123_456n, WIF)).toBe('1,234,567.123456 WIF');
});

test.each([
  [{ payment: 10n, tokens: 1n }, '0.01 SOL per WIF'],
  [{ payment: 1n, tokens: 30_000_000n }, '1 SOL = 30,000,000,000 WIF'],
  [{ payment: 1n, tokens: 1000n }, '1 SOL = 1,000,000 WIF'],
  [{ payment: 3000n, tokens: 7n }, '3 SOL = 7 WIF'],
  [{ payment: 3n, tokens: 1000n }, '0.000003 SOL per WIF'],
])('a price is shown exactly (%#)', (price, text) => {
  expect(formatPrice(price, WIF, SOL)).toBe(text);
});

test('times and durations', () => {
  expect([formatUtc(1803916800), formatUtc(1803916805)]).toEqual(['2027-03-01 16:00 UTC', '2027-03-01 16:00:05 UTC']);
  expect([formatDuration(302_400), formatDuration(61)]).toEqual(['3 days 12 hours', '1 minute 1 second']);
});
