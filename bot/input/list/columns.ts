import { addressMistake, isAddress, longWords, readAddressText, unlink } from '../address-text.ts';
import { InputError } from '../reading.ts';
import type { Row } from './types.ts';

/** Which cell of a row holds what. */
export interface Columns {
  address: number;
  limit?: number;
  tier?: number;
  /** How many the header names. */
  count: number;
  /** How many cells the header has, named or not. */
  width: number;
}

/** Header patterns, the surest first, and what rules a column out. */
interface Names {
  likely: RegExp[];
  never: RegExp;
}

const WALLET_WORD =
  /wallet|\baddr|adres|\bowner|\bholder|pub(lic)? ?key|\baccount|recipient|cartera|billetera|direcci|carteira|endere|portefeuille|кошел|адрес|钱包|地址|ウォレット|지갑/;
const ADDRESS: Names = {
  likely: [/\bowner/, /\bsol(ana)?\b/, /wallet/, WALLET_WORD, /(?:)/],
  never: /token (account|address)|\bata\b|\bmint|contract|refer|invit|\b(eth|ethereum|evm|e ?mail)\b/,
};
const LIMIT: Names = {
  likely: [
    /l.{1,2}mit|\bmax|alloc|allowance|\bcap\b|quota|лимит|限额|额度/,
    /amount|^tokens$|\bqty\b|quantit|betrag|menge|cantidad|montant|сумма|数量/,
  ],
  never: /\bmin|paid|held|\bhold|balance|percent|%|\btime\b|\bdate\b/,
};
const TIER: Names = { likely: [/\btier/, /^(round|level|group|stufe|runde|nivel|niveau|уровень)$/], never: /\?/ };
const CURRENCY = /\b(sol|lamports|usd[ct]?|eur|eth)\b|[◎€]|\$(?![a-z])/;
const SAMPLE_ROWS = 1000;

const plain = (cell: string): string =>
  cell
    .replace(/(?<=[a-z])(?=[A-Z])|[_-]/g, ' ')
    .trim()
    .toLowerCase();

const filled = (row: Row): string[] => row.cells.filter((cell) => cell.trim() !== '');

const isAttempt = (cell: string): boolean => addressMistake(unlink(cell)) !== undefined && !/\w (\w+ ){2}/.test(cell);
const holdsAddress = (cell: string): boolean => longWords(unlink(cell)).some(isAddress);

/** The place of the header among rows that are not blank, or -1. Only titles stand above it. */
export function findHeader(rows: Row[]): number {
  const firstEntry = rows.findIndex(({ cells }) => cells.some((cell) => holdsAddress(cell) || isAttempt(cell)));
  const above = rows.slice(0, firstEntry < 0 ? 1 : firstEntry);
  const named = above.filter(({ cells }) => cells.some((cell) => WALLET_WORD.test(plain(cell))));
  const isTableHead = (row: Row): boolean => filled(row).length > 1 && filled(row).every((cell) => /\p{L}/u.test(cell));
  const header = named.find(isTableHead) ?? above.findLast(isTableHead) ?? named[0];
  return header ? rows.indexOf(header) : -1;
}

function pick(header: string[], among: number[], { likely, never }: Names, what: string): number | undefined {
  const allowed = among.filter((column) => !never.test(header[column] ?? ''));
  for (const name of likely) {
    const [column, rival] = allowed.filter((each) => name.test(header[each] ?? ''));
    if (column === undefined) continue;
    if (rival === undefined) return column;
    throw new InputError(`Columns ${column + 1} and ${rival + 1} could both be the ${what}. Remove or rename one.`);
  }
  return undefined;
}

/** A limit is in tokens, so a column such as "Max SOL" cannot be it. Passing it over would lift every limit. */
function findLimit(header: string[], among: number[], symbol = ''): number | undefined {
  const currencyOf = (at: number): string | undefined => CURRENCY.exec(header[at] ?? '')?.[0];
  const inTokens = among.filter((at) => [undefined, symbol.toLowerCase()].includes(currencyOf(at)));
  const limit = pick(header, inTokens, LIMIT, 'limit') ?? pick(header, among, LIMIT, 'limit');
  if (limit === undefined || inTokens.includes(limit)) return limit;
  throw new InputError(
    `Column ${limit + 1} is in ${currencyOf(limit)?.toUpperCase()}, but a limit is in whole tokens. ` +
      'Convert it and head it "limit", or remove it.',
  );
}

/** Finds the wallets by content, and by the header where several columns hold addresses or none does. */
export function findColumns(headerRow: Row, body: Row[], symbol?: string): Columns {
  const header = headerRow.cells.slice(0, SAMPLE_ROWS).map(plain);
  const all = [...header.keys()];
  const sample = body.slice(0, SAMPLE_ROWS);
  const counts = all.map(
    (at) => sample.filter(({ cells }) => readAddressText(cells[at] ?? '').kind === 'value').length,
  );
  const isNamed = (at: number): boolean => WALLET_WORD.test(header[at] ?? '');
  const withAddresses = all.filter((at) => (counts[at] ?? 0) > (isNamed(at) ? 0 : Math.max(...counts) / 2));

  const address =
    pick(header, withAddresses, ADDRESS, 'wallet') ?? pick(header, all.filter(isNamed), ADDRESS, 'wallet');
  if (address === undefined) {
    throw new InputError('No column holds wallet addresses. Put them in a column with the header "wallet".');
  }
  const others = all.filter((at) => at !== address);
  const limit = findLimit(header, others, symbol);
  const tier = pick(
    header,
    others.filter((at) => at !== limit),
    TIER,
    'tier',
  );
  return { address, limit, tier, count: header.findLastIndex(Boolean) + 1, width: header.length };
}
