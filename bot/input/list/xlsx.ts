import { Unzip, UnzipInflate, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { longWords } from '../address-text.ts';
import { unmistakable } from '../decimal.ts';
import { InputError } from '../reading.ts';
import { checkTableSize, MAX_UNPACKED_BYTES } from './limits.ts';

/** Deflate expands about a thousandfold at most, so a slice this small cannot overshoot the limit by much. */
const SLICE_BYTES = 8 * 1024;
const MAX_PARTS = 2000;
const NOT_XLSX = 'That file is not a readable xlsx workbook. Save the list again as xlsx or CSV.';

export const isZip = (bytes: Uint8Array): boolean => Buffer.from(bytes.subarray(0, 4)).toString('hex') === '504b0304';

function checkUnpackedSize(bytes: number, parts: number): void {
  if (bytes <= MAX_UNPACKED_BYTES && parts <= MAX_PARTS) return;
  throw new InputError('That workbook unpacks to far more than a list needs. Save just the list as CSV.');
}

/** Refuses at once what the archive admits to, without unpacking anything. */
function checkDeclaredSize(archive: Uint8Array): void {
  let [bytes, parts] = [0, 0];
  unzipSync(archive, {
    filter: ({ originalSize }) => {
      checkUnpackedSize((bytes += originalSize), ++parts);
      return false;
    },
  });
}

/** The reader takes a cell such as #REF! for empty, which would lift a wallet's limit. As text it is reported. */
const showErrors = (part: Buffer): Buffer =>
  part.includes(' t="e"') ? Buffer.from(part.toString().replaceAll(' t="e"', ' t="str"')) : part;

/** Unpacks the XML parts, counting the bytes that really come out: an archive can lie about its sizes. */
function unpack(archive: Uint8Array): Record<string, Buffer> {
  const parts = new Map<string, Uint8Array[]>();
  let bytes = 0;
  const unzip = new Unzip((file) => {
    if (!/\.(xml|rels)$/.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    parts.set(file.name, chunks);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      chunks.push(chunk);
      checkUnpackedSize((bytes += chunk.length), parts.size);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < archive.length; at += SLICE_BYTES) {
    unzip.push(archive.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= archive.length);
  }
  return Object.fromEntries([...parts].map(([name, chunks]) => [name, showErrors(Buffer.concat(chunks))]));
}

/** The reader fills in every cell up to the furthest one, so a tiny file with one far-off cell could exhaust memory. */
function checkExtent(parts: Buffer[]): void {
  let cells = 0;
  for (const part of parts) {
    let [rows, columns] = [0, 1];
    for (const [, letters = '', row, end] of part
      .toString('latin1')
      .matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)["'][^<>]{0,200}?(\/?)>/g)) {
      rows = Math.max(rows, Number(row));
      if (!end)
        columns = Math.max(
          columns,
          [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0),
        );
    }
    checkTableSize(rows, (cells += rows * columns));
  }
}

/** Spreadsheets store 250.1 as 250.09999999999999 and show 15 digits, which is what the author typed. */
const numberText = (stored: string): string =>
  /^\d+$/.test(stored) ? stored : unmistakable(String(Number(Number(stored).toPrecision(15))));

const cellText = (cell: unknown): string =>
  cell instanceof Date ? (cell.toJSON() ?? '') : typeof cell === 'string' ? cell.replace(/[\t\r\n]/g, ' ') : '';

async function readSheets(archive: Uint8Array): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    checkDeclaredSize(archive);
    const parts = unpack(archive);
    checkExtent(Object.values(parts));
    return await readWorkbook(new Blob([zipSync(parts, { level: 0 })]), { parseNumber: numberText });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(NOT_XLSX, { cause: error });
  }
}

/** The text of each sheet of a workbook, a row a line and tabs between cells. */
export async function sheetTexts(archive: Uint8Array): Promise<string[]> {
  const sheets = await readSheets(archive);
  let length = 0;
  const lineOf = (row: unknown[]): string => {
    const line = row.map(cellText).join('\t');
    // One long shared string can be referred to by every cell.
    checkUnpackedSize((length += line.length), 0);
    return line;
  };
  return sheets.map(({ data }) => data.map(lineOf).join('\n'));
}

/** The one sheet that has addresses on it. */
export function sheetWithWallets(texts: string[]): string {
  const [list = texts[0] ?? '', another] = texts.filter((text) => longWords(text.slice(0, 100_000)).length > 0);
  if (another) throw new InputError('That workbook has addresses on more than one sheet. Keep only the whitelist.');
  return list;
}
