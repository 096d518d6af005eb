import { CsvError, parse } from 'csv-parse/sync';
import { longWords, unlink } from '../address-text.ts';
import { checkTableSize } from './limits.ts';
import type { Row } from './types.ts';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LENGTH = 64 * 1024;

export function countOf(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The delimiter is what stands next to the addresses: counting would be misled by the commas in `2.000,5`. */
function findDelimiter(text: string): string | undefined {
  const fields = text.slice(0, SAMPLE_LENGTH).split(/([\t;,|\n])/);
  const neighbours = fields.flatMap((field, at) => {
    const words = unlink(field).match(/[\p{L}\p{N}]+/gu) ?? [];
    const isLong = (word = ''): boolean => longWords(word).length > 0;
    return [isLong(words[0]) && fields[at - 1], isLong(words.at(-1)) && fields[at + 1]];
  });
  const votes = DELIMITERS.map((delimiter) => neighbours.filter((each) => each === delimiter).length);
  const most = Math.max(...votes);
  return most > 0 ? DELIMITERS[votes.indexOf(most)] : undefined;
}

/** A quote that is never closed takes the following lines, and their wallets, into its cell. */
const swallowsRows = (cell: string, delimiter: string): boolean =>
  cell
    .split('\n')
    .slice(1)
    .some((line) => line.includes(delimiter) && longWords(unlink(line)).length > 0);

function parseQuoted(text: string, delimiter: string): string[][] | undefined {
  const options = { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true, ltrim: true };
  try {
    const records: string[][] = parse(text, options);
    return records.some((cells) => cells.some((cell) => swallowsRows(cell, delimiter))) ? undefined : records;
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

function parseRecords(text: string, delimiter: string | undefined): string[][] {
  if (!delimiter) return text.split('\n').map((line) => [line]);
  const parseLine = (line: string): string[] =>
    (line.includes('"') ? parseQuoted(line, delimiter)?.[0] : undefined) ?? line.split(delimiter);
  return (text.includes('"') ? parseQuoted(text, delimiter) : undefined) ?? text.split('\n').map(parseLine);
}

/** Splits text with `\n` line ends into rows: CSV with any usual delimiter, or one cell a line if there is none. */
export function delimitedRows(content: string): Row[] {
  const declared = /^"?sep=(.)"?\n/i.exec(content);
  const text = declared ? content.slice(declared[0].length - 1) : content;
  const delimiter = declared?.[1] ?? findDelimiter(text);
  checkTableSize(countOf(text, '\n'), delimiter ? countOf(text, delimiter) : 0);

  let nextLine = 1;
  return parseRecords(text, delimiter).map((cells) => {
    const line = nextLine;
    nextLine += cells.reduce((lines, cell) => lines + countOf(cell, '\n'), 1);
    return { line, cells };
  });
}
