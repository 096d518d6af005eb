import bs58 from 'bs58';

/** The length at which Telegram's apps cut a text. */
const LONGEST_PART = 4096;
/** An app looks for a break in the second half of that length, so a shorter message has no part after it. */
export const SHORTEST_PART = LONGEST_PART / 2;

const isAddress = (word: string): boolean => word.length >= 32 && bs58.decodeUnsafe(word)?.length === 32;
/** A mistyped one counts, so that it keeps a line of its own and is reported there. */
const hasAddress = (line: string): boolean => /[a-z\d]{32}/i.test(line);

/** What stood at the cut. Apps trim each part, so it has to be told from the text on both sides. */
function gapBetween(before: string, after: string, isAtLimit: boolean): string {
  if (/^[[{]/.test(before)) return '';
  const [lineAbove = '', lastLine = ''] = ['', ...before.slice(-LONGEST_PART).split('\n')].slice(-2);
  const [firstLine = ''] = after.split('\n', 1);
  const [end = '', start = ''] = [/[a-z\d]*$/i.exec(lastLine.slice(-50))?.[0], /^[a-z\d]*/i.exec(firstLine)?.[0]];
  if (lineAbove && hasAddress(lastLine) && hasAddress(firstLine)) return '\n';
  if (end && start && isAddress(end + start)) return '';
  // iOS cuts after a full stop, which can be a decimal point.
  if ((isAtLimit || /\d\.$/.test(lastLine)) && !(start && isAddress(end)) && !(end && isAddress(start))) return '';
  // Where each line has one address, two pieces with one between them are one line.
  return lineAbove && !(hasAddress(lineAbove) && (hasAddress(lastLine) || hasAddress(firstLine))) ? '\n' : ' ';
}

/** Undoes the cut between a text and its next part. `lastPart` is the length of the message that `before` ends with. */
export const joinParts = (before: string, after: string, lastPart: number): string =>
  before + gapBetween(before, after, lastPart >= LONGEST_PART) + after;
