import { madeUpAddresses } from '../../../bench/keys.ts';
import { MAX_LIST_BYTES, readList, valueOf } from '../../../bot/input/index.ts';
import { A, refusal } from '../support.ts';
import { packWorkbook } from './workbook.ts';

test('200,000 wallets are read, and one more is refused', async () => {
  const addresses = madeUpAddresses(200_000);
  const text = `wallet,limit\n${addresses.map((address, index) => `${address},${index + 1}`).join('\n')}`;
  const { wallets, problems } = valueOf(await readList(text));
  expect(problems).toEqual([]);
  expect(wallets).toHaveLength(200_000);
  expect(wallets.every(({ address, limit }, index) => address === addresses[index] && limit === `${index + 1}`)).toBe(
    true,
  );
  expect(await readList(`${text}\n${A},1`)).toEqual(refusal(/more than 200,000 wallets/));
});

test('more than 20 MB is refused', async () => {
  expect(await readList(Buffer.alloc(MAX_LIST_BYTES + 1, 'a'))).toEqual(refusal(/larger than 20 MB/));
});

test('millions of empty lines or cells are refused', async () => {
  expect(await readList(A + '\n'.repeat(2_000_000))).toEqual(refusal(/too many rows/));
  expect(await readList(A + ','.repeat(6_000_000))).toEqual(refusal(/too many rows/));
});

test('a workbook that unpacks to far more is refused, whatever sizes it declares', async () => {
  const bomb = packWorkbook([' '.repeat(101 * 1024 * 1024)]);
  expect(await readList(bomb)).toEqual(refusal(/unpacks to far more/));

  const name = 'xl/worksheets/sheet1.xml';
  bomb.writeUInt32LE(100, bomb.indexOf(name) - 8);
  bomb.writeUInt32LE(100, bomb.lastIndexOf(name) - 22);
  expect(await readList(bomb)).toEqual(refusal(/unpacks to far more/));
});

test('a small workbook with one far-off cell is refused', async () => {
  const sparse = packWorkbook(['<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>']);
  expect(await readList(sparse)).toEqual(refusal(/too many rows or columns/));
});
