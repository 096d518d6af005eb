import { longWords } from '../address-text.ts';
import { unmistakable } from '../decimal.ts';
import { InputError } from '../reading.ts';
import { countOf } from './delimited.ts';
import { checkTableSize } from './limits.ts';
import type { Row } from './types.ts';

/** JSON.parse would lose both the line numbers and the digits of a limit past 2^53, so lists have their own tree. */
interface Node {
  line: number;
  /** The name it has in its object. */
  key?: string;
  /** A scalar's text; null is empty. */
  text?: string;
  children?: Node[];
  isObject?: boolean;
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}:\n]|[^\s[\]{}:,"]+/g;
const LIST_NAME = /wallet|address|(white|allow)[ _-]?list|^list$/i;
const UNWANTED = /black|block(?!chain)|deny|denied|banned|exclu(?!siv)|reject|remov|wait/i;
const MAX_DEPTH = 20;

/** Whether a text opens as JSON does, and not like a chat export's `[12:30] name: address`. */
export const looksLikeJson = (text: string): boolean => /^\s*(\{\s*["}]|\[\s*(["[\]{]|\d+\s*,|\uF8F0))/.test(text);

function scalarText(token: string): string {
  if (!token.startsWith('"')) return token === 'null' ? '' : unmistakable(token);
  try {
    return token.includes('\\') ? (JSON.parse(token) as string) : token.slice(1, -1);
  } catch {
    return token;
  }
}

/** Forgives trailing commas and takes one value a line, but not brackets left open: that file was cut short. */
function parseTree(text: string): Node {
  const root: Node = { line: 1, children: [] };
  const open = [root];
  let [line, count] = [1, 0];
  let key: string | undefined;
  for (const [token] of text.matchAll(TOKEN)) {
    const siblings = open.at(-1)?.children;
    if (!siblings || open.length > MAX_DEPTH) break;
    if (token === ':') key = siblings.pop()?.text;
    else if (token === ']' || token === '}') open.pop();
    else if (token !== '\n') {
      const nests = token === '[' || token === '{';
      const node = nests
        ? { line, key, children: [], isObject: token === '{' }
        : { line, key, text: scalarText(token) };
      siblings.push(node);
      if (nests) open.push(node);
      key = undefined;
      checkTableSize(siblings.length, ++count);
    }
    line += countOf(token, '\n');
  }
  if (open.length === 1) return root;
  throw new InputError(`That JSON is damaged or cut short at line ${line}: its brackets do not match.`);
}

const isAddressLike = (text = ''): boolean => longWords(text).length > 0;

const mentionsAddress = (node: Node): boolean =>
  isAddressLike(node.key) || isAddressLike(node.text) || (node.children?.some(mentionsAddress) ?? false);

/** Descends through wrappers such as `{"wallets": [...]}` to the values that each stand for one wallet. */
function findRecords(node: Node): Node[] {
  const children = node.children ?? [];
  if (node.isObject && children.some(({ key }) => isAddressLike(key))) return children;
  if (!node.isObject) {
    const [only] = children;
    return children.length === 1 && only?.children && only.isObject ? findRecords(only) : children;
  }
  const lists = children.filter((child) => child.children && mentionsAddress(child));
  const named = lists.filter(({ key = '' }) => LIST_NAME.test(key) && !UNWANTED.test(key));
  const [list, another] = named.length > 0 ? named : lists;
  if (another) throw new InputError('That JSON holds several lists of addresses. Keep one, or name it "wallets".');
  return list ? findRecords(list) : [node];
}

/** Everything in a value, so that a nested list is reported and not cut down to its first item. */
const textOf = ({ text, children = [] }: Node): string => text ?? children.map(textOf).join(' | ');

const fieldsOf = (record: Node): [string, string][] => {
  const own: [string, string][] = record.children
    ? record.children.map((child) => [child.key ?? '', textOf(child)])
    : [[record.key ? 'limit' : 'address', record.text === 'true' ? '' : (record.text ?? '')]];
  return record.key ? [['wallet', record.key], ...own] : own;
};

/** The rows of an array of addresses, arrays or objects, or of an object keyed by address. Keys become a header. */
export function jsonRows(text: string): Row[] {
  const values = parseTree(text).children ?? [];
  const records = values.length === 1 && values[0] ? findRecords(values[0]) : values;
  if (!records.some((record) => record.isObject || record.key)) {
    return records.map(({ line, text = '', children }) => ({
      line,
      cells: children?.map((child) => child.text ?? '') ?? [text],
    }));
  }
  const fields = records.map((record) => new Map(fieldsOf(record)));
  const header = [...new Set(fields.flatMap((each) => [...each.keys()]))];
  checkTableSize(records.length, records.length * header.length);
  const rows = records.map(({ line }, at) => ({ line, cells: header.map((key) => fields[at]?.get(key) ?? '') }));
  return [{ line: 1, cells: header }, ...rows];
}
