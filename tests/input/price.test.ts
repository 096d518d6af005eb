import { readPrice } from '../../bot/input/index.ts';
import { choices, refusal, value } from './support.ts';

const read = (text: string, decimals = 6, payment = { decimals: 9, symbol: 'SOL' }) =>
  readPrice(text, { token: { decimals, symbol: 'WIF' }, payment, source: 'chat' });
const price = (payment: bigint, tokens: bigint) => value({ payment, tokens });

test.each([
  '1 SOL = 30B',
  '30b per sol',
  '1 SOL = 30,000,000,000 WIF',
  '30 billion tokens for 1 SOL',
  '30B/SOL',
  '0,5sol : 15b',
  '◎1 buys 30b $WIF',
])('%j is 1 SOL for 30000000000 tokens', (text) => expect(read(text)).toEqual(price(1n, 30_000_000n)));

test.each(['0.002', '0,002 SOL', '0.002 SOL each', '0.002 per token', '0.002 SOL/WIF', '1 WIF = 0.002', '0.0₂2'])(
  '%j is the price of one token',
  (text) => expect(read(text)).toEqual(price(2n, 1n)),
);

test('a price may be less than one base unit, or in another token', () => {
  expect(read('1e-12', 0)).toEqual(price(1n, 1000n));
  expect(read('$0.25', 9, { decimals: 6, symbol: 'USDC' })).toEqual(price(1n, 4000n));
});

test('a doubtful number is asked about within its sentence', () => {
  expect(choices('1,500 per sol', read)).toEqual([price(2n, 3n), price(2000n, 3n)]);
});

test('a rate that does not say which side pays is asked about', () => {
  expect(choices('1 = 1000', read)).toEqual([price(1n, 1n), price(1_000_000n, 1n)]);
});

test('a fraction of the payment token is asked about, and not turned upside down', () => {
  expect(choices('1/1000 SOL', read)).toEqual([price(1n, 1n), price(1_000_000n, 1n)]);
  expect(choices('1/2 SOL each', read)).toEqual([price(500n, 1n), price(2000n, 1n)]);
  expect(read('1000/1 SOL')).toEqual(price(1n, 1n));
  expect(read('1000 WIF/2 SOL')).toEqual(price(2n, 1n));
});

test.each([
  ['0', /more than zero/],
  ['1 SOL = 0', /more than zero/],
  ['-0.1', /negative/],
  ['5 ETH', /paid in SOL, not ETH/],
  ['1 SOL = 2 SOL', /same thing/],
  ['1000 WIF', /not a price/],
  ['1 SOL =', /not a price/],
  ['1e-40', /stored exactly/],
  ['free', /not a number/],
])('%j is refused', (text, cause) => expect(read(text)).toEqual(refusal(cause)));
