import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { readList, valueOf } from '../../../bot/input/index.ts';
import { workbook } from './workbook.ts';

const fixture = (name: string) => readFileSync(new URL(`../../fixtures/lists/${name}`, import.meta.url));
const expected = JSON.parse(fixture('expected.json').toString());
const ENCODINGS = { 'spreadsheet-de.csv': 'latin1', 'unicode-text.txt': 'utf-16le' };
const DELIMITERS = { 'spreadsheet-de.csv': ';', 'unicode-text.txt': '\t' };

async function resultOf(input: string | Uint8Array) {
  const { wallets, problems } = valueOf(await readList(input));
  return {
    wallets: wallets.map(({ address, limit, tier }) => ({ address, limit, tier })),
    problemLines: problems.map(({ line }) => line),
  };
}

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const joined = (rows: string[][], delimiter: string, end: string, quoteAll = false) => {
  const quoted = (cell: string) =>
    quoteAll || cell.includes(delimiter) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((row) => row.map(quoted).join(delimiter)).join(end);
};
const typed = (cell: string) => (/^\d+(\.\d{1,2})?$/.test(cell) ? Number(cell) : cell);

describe.each(Object.keys(expected))('%s', (name) => {
  const text = new TextDecoder(ENCODINGS[name]).decode(fixture(name)).replaceAll('\r\n', '\n');
  const windows = text.replaceAll('\n', '\r\n');
  const saved: Record<string, string | Uint8Array> = {
    'as it is': fixture(name),
    pasted: text,
    'by Notepad as UTF-8 with a byte-order mark': Buffer.from(`\ufeff${windows}`),
    'by Notepad as Unicode': utf16(`\ufeff${windows}`),
    'as big-endian UTF-16': utf16(`\ufeff${windows}`).swap16(),
    'as UTF-16 without a mark': utf16(windows),
    'in a Windows code page': Buffer.from(windows, 'latin1'),
    'with the line ends of old Macs': text.replaceAll('\n', '\r'),
  };
  if (!name.endsWith('.json')) {
    const rows = parse(text, { delimiter: DELIMITERS[name] ?? ',' });
    Object.assign(saved, {
      'by Excel as CSV': Buffer.from(`\ufeff${joined(rows, ',', '\r\n')}\r\n`),
      'by a European Excel, with spare columns': joined(
        rows.map((row) => [...row, '', '']),
        ';',
        '\r\n',
      ),
      'by Excel as Unicode text': utf16(`\ufeff${joined(rows, '\t', '\r\n')}\r\n`),
      'by Google Sheets as CSV': joined(rows, ',', '\r\n'),
      'with every cell quoted': joined(rows, ',', '\n', true),
      'as xlsx': workbook(rows.map((row) => row.map(typed))),
    });
  }

  test.each(Object.keys(saved))('%s', async (form) => expect(await resultOf(saved[form])).toEqual(expected[name]));
});

test.each(['form-export', 'holders', 'limits', 'spreadsheet-de'])(
  '%s.csv as LibreOffice Calc 7.4 saved it in xlsx',
  async (name) => expect(await resultOf(fixture(`libreoffice/${name}.xlsx`))).toEqual(expected[`${name}.csv`]),
);
