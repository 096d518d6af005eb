import { parse } from 'csv-parse/sync';
import { writeCsv } from '../../bot/input/index.ts';

test('values come back as they were written', () => {
  const text = writeCsv([
    ['a,b', 'say "hi"', 'two\nlines', 'Käufer'],
    [2n ** 64n, -1, null, true],
  ]);
  expect(parse(text)).toEqual([
    ['a,b', 'say "hi"', 'two\nlines', 'Käufer'],
    ['18446744073709551616', '-1', '', 'true'],
  ]);
});

test.each(['=1+1', '+1', '-2+3', '@SUM(A1)', ' =1+1', '\t=1', '＝1+1'])('%j stays text', (formula) => {
  expect(parse(writeCsv([[formula]]))[0][0]).toMatch(/^'/);
});

test('a formula cannot hide behind a semicolon', () => {
  expect(writeCsv([['a;=1+1']])).toBe('"a;\'=1+1"\r\n');
});
