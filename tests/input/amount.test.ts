import fc from 'fast-check';
import { explain, readAmount, readCount, readPercent, readYesNo, valueOf } from '../../bot/input/index.ts';
import { toDecimal } from '../../bot/sale/format.ts';
import { choices, refusal, value } from './support.ts';

const SOL = 10n ** 9n;
const U64_MAX = 2n ** 64n - 1n;
const inChat = (text: string, decimals = 9, symbol = 'SOL') => readAmount(text, { decimals, symbol, source: 'chat' });
const inUrl = (text: string, decimals = 9) => readAmount(text, { decimals, symbol: 'SOL', source: 'plain' });
const forms = (expected: bigint, texts: string) => texts.split('|').map((text) => [text, expected] as const);

describe('amounts', () => {
  test.each([
    ...forms(1_000_000n * SOL, "1000000|1,000,000|1.000.000|1 000 000|1'000'000|10,00,000|1M|1 million|1e6"),
    ...forms(
      1_000_000n * SOL,
      '1\u202f000\u00a0000|1’000’000|1_000_000|1000k|10 lakh|1E+06|１００００００|1m SOL|"1000000"',
    ),
    ...forms(1_234_500_000_000n, '1,234.5|1.234,5|1 234,5|1.2345k|١٬٢٣٤٫٥'),
    ...forms(
      SOL / 2n,
      '0.5|.5|0,5|0.5 SOL|0.5sol|◎0.5|٠٫٥|۰٫۵|०.५|SOL 0.5|0.5 $SOL|+0.5|\u200b0.5 |0.50000000000|500000000 lamports',
    ),
    ...forms(1_000_000n, '0,001|0.001'),
    ...forms(50_000n, '0.0₄5|5e-5|0,0₄5|0.000 05'),
  ])('%j is %s base units', (text, expected) => {
    expect(inChat(text)).toEqual(value(expected));
    expect(inUrl(text)).toEqual(value(expected));
  });

  test('a number past 2^53 stays exact', () => {
    expect(inChat('9007199254740993', 0)).toEqual(value(9007199254740993n));
  });

  test('1,500 is a question everywhere, and 1.500 only in chat', () => {
    const both = [value(1500n * SOL), value(1_500_000_000n)];
    expect(choices('1,500', inChat)).toEqual(both);
    expect(choices('1,500', inUrl)).toEqual(both);
    expect(choices('1.500', inChat)).toEqual(both);
    expect(inUrl('1.500')).toEqual(both[1]);
  });

  test('the answers to a question keep the magnitude and raise no second question', () => {
    expect(choices('1.234k SOL', inChat)).toEqual([value(1_234_000n * SOL), value(1234n * SOL)]);
  });

  test('where nobody can be asked, the message names the cause and the fixes', () => {
    expect(() => valueOf(inUrl('1,500'), 'Amount')).toThrow(
      'Amount: 1,500 could mean 1500 or 1.5. Write "1500" or "1.5".',
    );
  });

  test('a symbol is not taken for part of the number', () => {
    expect(inChat('5 1INCH', 0, '1INCH')).toEqual(value(5n));
    expect(inChat('5k 🐸', 0, '🐸')).toEqual(value(5000n));
    expect(choices('5 M', (text) => inChat(text, 0, 'M'))).toEqual([value(5n), value(5_000_000n)]);
    expect(inChat('$5', 6, 'USDC')).toEqual(value(5_000_000n));
  });

  test.each([
    ['-1', /negative/],
    ['−1', /negative/],
    ['0', /more than zero/],
    ['NaN', /not a number/],
    ['Infinity', /Infinity/],
    ['1..2', /separators/],
    ['1,23,4', /separators/],
    ['1 2', /separators/],
    ['5 ETH', /in SOL, not ETH/],
    ['$5', /in SOL, not \$/],
    ['0.0000000001', /decimal places: this token has 9/],
    ['18446744073.709551616', /too large/],
    ['1e999', /too large/],
    ['1e9999999', /not a number/],
    ['10⁶', /not a number/],
    ['0x10', /not a number/],
    ['', /not a number/],
    ['9'.repeat(5000), /too long/],
  ])('%j is refused', (text, cause) => expect(inChat(text)).toEqual(refusal(cause)));

  test('zero can be allowed', () => {
    expect(readAmount('0', { decimals: 9, source: 'plain', allowZero: true })).toEqual(value(0n));
  });
});

describe('properties of amounts', () => {
  const seeded = { seed: 20270301, numRuns: 2000 };
  const amounts = fc.oneof(fc.bigInt(1n, U64_MAX), fc.bigInt(1n, 2_000_000n));
  const decimals = fc.integer({ min: 0, max: 18 });

  test('every u64 survives being written plainly and read', () => {
    fc.assert(
      fc.property(amounts, decimals, (amount, places) => {
        expect(inUrl(toDecimal(amount, places), places)).toEqual(value(amount));
      }),
      seeded,
    );
  });

  test("an amount in any country's style is read right or asked about, never misread", () => {
    const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'pt-BR', 'ru-RU', 'ar-EG', 'fa-IR');
    fc.assert(
      fc.property(amounts, decimals, locales, (amount, places, locale) => {
        const text = new Intl.NumberFormat(locale, { maximumFractionDigits: 18 }).format(toDecimal(amount, places));
        const read = (each: string) => inChat(each, places);
        const isDoubtful = /^[1-9]\d{0,2}[.,]\d{3}$/.test(text);
        expect(isDoubtful ? choices(text, read) : [read(text)]).toContainEqual(value(amount));
      }),
      seeded,
    );
  });

  test('any text gives an amount in range or a sentence', () => {
    const noise = fc.string({ unit: fc.constantFrom(..."0011259.,.,' ekM-+₄٫٬◎$"), maxLength: 12 });
    fc.assert(
      fc.property(fc.oneof(noise, fc.string({ unit: 'binary' })), (text) => {
        const reading = inChat(text);
        if (reading.kind === 'value') expect(reading.value > 0n && reading.value <= U64_MAX).toBe(true);
        else expect(explain(reading)).toMatch(/\.$/);
      }),
      seeded,
    );
  });
});

describe('counts, percentages, yes and no', () => {
  test.each(['1500', '1,500', '1.500', '1.5k', '1500 seats'])('%s is a count', (text) => {
    expect(readCount(text, { source: 'chat' })).toEqual(value(1500));
  });

  test.each(['0', '2.5', '1.500', '101', '5 SOL'])('%s is not a count from 1 to 100', (text) => {
    expect(readCount(text, { source: 'plain', max: 100 })).toEqual(refusal(/from 1 to 100/));
  });

  test('a percentage becomes basis points', () => {
    expect(['0', '12.5%', '12,5 %', '100', '0.25%'].map(readPercent)).toEqual([0, 1250, 1250, 10_000, 25].map(value));
    expect(choices('0.25', readPercent)).toEqual([value(25), value(2500)]);
    expect(readPercent('101%')).toEqual(refusal(/0% to 100%/));
    expect(readPercent('0.001%')).toEqual(refusal(/two decimal places/));
  });

  test('yes and no', () => {
    for (const text of ['yes', 'Y', 'TRUE', ' yes! ']) expect(readYesNo(text)).toEqual(value(true));
    for (const text of ['no', 'n', 'False']) expect(readYesNo(text)).toEqual(value(false));
    expect(readYesNo('maybe')).toEqual(refusal(/yes or no/));
  });
});
