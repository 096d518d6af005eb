import { stripVTControlCharacters } from 'node:util';
import { InputError, type Refused, refuse } from '../reading.ts';
import { maskSecrets, secretWarning } from '../secret.ts';
import { collect } from './collect.ts';
import { decodeText } from './decode.ts';
import { delimitedRows } from './delimited.ts';
import { findEntries } from './entries.ts';
import { jsonRows, looksLikeJson } from './json.ts';
import { MAX_LIST_BYTES, TOO_MANY_BYTES } from './limits.ts';
import { type ListOptions, type Row, SECRET_MASK, type Whitelist } from './types.ts';
import { isZip, sheetTexts, sheetWithWallets } from './xlsx.ts';

/** A list is never ambiguous as a whole: a doubtful line is one of its problems. */
export type ListReading = { kind: 'value'; value: Whitelist } | (Refused & { hasSecret: boolean });

/** Windows programs that write CSV in text mode double the carriage return. */
const LINE_END = /\r{1,2}\n|[\r\u2028\u2029]/g;

const sheetRows = (text: string): Row[] =>
  text.split('\n').map((row, at) => ({ line: at + 1, cells: row.split('\t') }));

function textRows(text: string): Row[] {
  const uncommented = text.replace(/^[ \t]*(```\w*$|\/\/.*|\/\*.*\*\/$)/gm, '');
  return looksLikeJson(uncommented) ? jsonRows(uncommented) : delimitedRows(text.replace(/^```[a-z]{0,10}$/gm, ''));
}

/**
 * Reads a whitelist from pasted text or a file's bytes: plain text, CSV, TSV, JSON or xlsx, told apart by content.
 * Secrets are masked before anything is parsed, so none can reach the result.
 *
 * @example
 * const list = await readList(await readFile('wallets.csv'), { decimals: 6 });
 * if (list.kind === 'value') console.log(list.value.wallets.length, list.value.problems);
 */
export async function readList(input: string | Uint8Array, options: ListOptions = {}): Promise<ListReading> {
  let hasSecret = false;
  try {
    if (Buffer.byteLength(input) > MAX_LIST_BYTES) throw new InputError(TOO_MANY_BYTES);
    const isText = typeof input === 'string';
    const isWorkbook = !isText && isZip(input);
    const contents = isWorkbook ? await sheetTexts(input) : [isText ? input : decodeText(input)];
    const texts = contents.map((content) =>
      maskSecrets(stripVTControlCharacters(content).replace(LINE_END, '\n'), SECRET_MASK),
    );
    hasSecret = texts.some((text) => text.includes(SECRET_MASK));

    const rows = isWorkbook ? sheetRows(sheetWithWallets(texts)) : textRows(texts.join(''));
    const list = collect(findEntries(rows, options), options);
    if (list.wallets.length + list.problems.length === 0) throw new InputError('That list has no wallets in it.');
    return { kind: 'value', value: { ...list, hasSecret } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...refuse(hasSecret ? secretWarning('private key or seed phrase') : error.message), hasSecret };
  }
}
