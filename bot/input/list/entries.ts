import { addressMistake, isAddress, LONG_WORD, longWords, readAddressText, unlink } from '../address-text.ts';
import { secretWarning } from '../secret.ts';
import { tidy } from '../text.ts';
import { type Columns, findColumns, findHeader } from './columns.ts';
import { type Entry, type ListOptions, type ListProblem, type Row, SECRET_MASK } from './types.ts';

type Found = Entry | ListProblem;

const SPLIT_NUMBER = 'The limit seems to be split at a comma. Put it in quotes, or write it without the comma.';
const NO_ADDRESS = 'There is no address on this line.';
const COMMENTED_OUT = 'This line is commented out. Remove the mark before the address to add the wallet.';
const COMMENT_MARK = /^\s*(?:#+|\/\/)\s*(?=[a-z\d]{32})/i;
const STARTS_AS_NUMBER = /^[-+◎$]?[.,]?\d/;
const DATE_OR_SHARE = /\d[/:]\d|\d-\d+-\d|^\d\d?\.\d\d?\.\d{4}|%/;
const CURRENCY = /^(sol|eth|btc|usd[ct]?|eur|k|m|b|thousand|million|billion|tokens?)$/i;

/** Spreadsheets keep text from being reformatted with a leading apostrophe, or by writing `="text"`. */
const cleanCell = (cell = ''): string => tidy(cell.replace(/^\s*=(?=")/, ''));

const hasSecret = ({ cells }: Row): boolean => cells.some((cell) => cell.includes(SECRET_MASK));

/** Blank rows, and the rules that tables in Markdown are drawn with. */
const isBlank = ({ cells }: Row): boolean => cells.every((cell) => /^[\s"'`:|,;=+-]*$/.test(cell));

function fromColumns({ line, cells }: Row, columns: Columns): Found {
  const cell = cells[columns.address]?.trim() ?? '';
  if (cell === '') return { line, message: 'The wallet column is empty on this line.' };
  const address = readAddressText(cell);
  if (address.kind !== 'value') return { line, message: address.message };

  const [limit, tier] = [columns.limit, columns.tier].map((at) => (at === undefined ? '' : cleanCell(cells[at])));
  const next = columns.limit === undefined ? '' : (cells[columns.limit + 1] ?? '');
  const overflows = cells.slice(columns.count).some((each) => each.trim() !== '');
  const isPushedOn = next === tier || cells.length > columns.width;
  const isSplit = overflows ? /^\d[\d.]*$/.test(next) : isPushedOn && /^\d{3}(\.\d+)?$/.test(next);
  return isSplit && limit ? { line, message: SPLIT_NUMBER } : { line, address: address.value, limit, tier };
}

/** Turns `og, 100` and `og 100` round, where the word is known to be a tier. */
function limitFirst(cells: string[], isTier: (cell?: string) => boolean): string[] {
  const [first = '', ...others] = cells;
  const [tier = '', ...rest] = isTier(first) ? cells : [...first.split(/(?<=^\S+) /), ...others];
  return isTier(tier) && /^\p{L}/u.test(tier) ? [...rest, tier] : cells;
}

/** What follows the address when nothing names it: a limit, then a tier. Names, dates and notes are passed over. */
function fromTrailing(entry: Entry, cells: string[], { tiers, symbol }: ListOptions): Found {
  const isTier = (cell = ''): boolean => tiers?.some((name) => name.toLowerCase() === cell.toLowerCase()) ?? false;
  const trailing = limitFirst(cells, isTier);
  const knownTier = trailing.find(isTier);
  const [first = '', second] = trailing;
  if (!STARTS_AS_NUMBER.test(first) || DATE_OR_SHARE.test(first)) return { ...entry, tier: knownTier };
  if (second && /^\d[\d.]*$/.test(second)) return { line: entry.line, message: SPLIT_NUMBER };

  const [, number, word = ''] = /^(.*[\dkmb]) (\p{L}\S*)$/iu.exec(first) ?? [];
  const endsInTier = number && !second && !CURRENCY.test(word) && word.toLowerCase() !== symbol?.toLowerCase();
  if (endsInTier) return { ...entry, limit: number, tier: word };
  return {
    ...entry,
    limit: first,
    tier: knownTier ?? (trailing.length === 2 && /^\p{L}/u.test(second ?? '') ? second : undefined),
  };
}

/** A row with no header to go by: one address among other words, or nothing but addresses. */
function fromLooseRow({ line, cells }: Row, options: ListOptions): Found[] {
  if (cells.length === 1 && isAddress(cells[0] ?? '')) return [{ line, address: cells[0] ?? '' }];
  const text = unlink(cells.join('\t'));
  const words = longWords(text);
  const [address, ...others] = new Set(words.filter(isAddress));
  if (!address) return [{ line, message: addressMistake(text) ?? NO_ADDRESS }];

  const rest = text.replace(LONG_WORD, ' ');
  if (words.length > 1 && !/[\p{L}\p{N}]/u.test(rest.replace(/\S+\.sol\b|\w+(\.{2,}|…)\w+/g, ''))) {
    return text
      .split(/[\s,;|]+/)
      .filter((word) => /[\p{L}\p{N}]/u.test(word))
      .map((word) => fromColumns({ line, cells: [word] }, { address: 0, count: 1, width: 1 }));
  }
  if (others.length > 0) {
    return [{ line, message: 'This line has several addresses. Give each its own line, or head one column "wallet".' }];
  }
  const trailing = text
    .slice(text.lastIndexOf(address) + address.length)
    .replace(/^[-"'`*)\]>]*[ ]*(?:[:=,;|]|[-–—] )?/, '')
    .split('\t')
    .map(cleanCell)
    .filter(Boolean);
  return [fromTrailing({ line, address }, trailing, options)];
}

function fromRow(row: Row, columns: Columns | undefined, options: ListOptions): Found[] {
  const { line, cells } = row;
  if (COMMENT_MARK.test(cells[0] ?? '')) return [{ line, message: COMMENTED_OUT }];
  if (!columns) return fromLooseRow(row, options);
  // A line that was added by hand may lack the table's separator, and still have a limit.
  const isUnsplit = cells.length === 1 && columns.address === 0 && columns.limit === 1;
  return isUnsplit && readAddressText(cells[0] ?? '').kind === 'value'
    ? fromLooseRow(row, options)
    : [fromColumns(row, columns)];
}

/** Each row's wallet, or the reason that it has none. Blank rows, the header and titles above it give nothing. */
export function findEntries(allRows: Row[], options: ListOptions): Found[] {
  const warning = secretWarning('private key or seed phrase');
  const secrets = allRows.filter(hasSecret).map(({ line }) => ({ line, message: warning }));
  const rows = allRows.filter((row) => !isBlank(row) && !hasSecret(row));
  const headerAt = findHeader(rows);
  const header = rows[headerAt];
  const headerText = header?.cells.join();
  const body = rows.slice(headerAt + 1).filter(({ cells }) => !header || cells.join() !== headerText);

  const isTable = header && body.length > 0 && header.cells.filter((cell) => cell.trim()).length > 1;
  const columns = isTable ? findColumns(header, body, options.symbol) : undefined;
  return [...secrets, ...body.flatMap((row) => fromRow(row, columns, options))];
}
