export type CsvValue = string | number | bigint | boolean | null | undefined;

/** Spreadsheets run a cell that starts like this, even after spaces or in full-width form. */
const FORMULA = /^[\s\p{Cf}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;

function toCell(value: CsvValue): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet set to split at semicolons or tabs starts a new cell there, whatever the quotes say.
  const inert = (FORMULA.test(value) ? `'${value}` : value).replace(/([;\t\r\n][ "]*)(?=[=+\-@])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Writes rows as CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front and stays text. */
export const writeCsv = (rows: Iterable<readonly CsvValue[]>): string =>
  Array.from(rows, (row) => `${row.map(toCell).join(',')}\r\n`).join('');
