import { InputError } from '../reading.ts';

const SAVE_AS = 'Save the list as CSV, xlsx or plain text.';
const OTHER_FORMATS: [RegExp, string][] = [
  [/^d0cf11e0/, 'an old Excel file (.xls), or one with a password'],
  [/^25504446/, 'a PDF'],
  [/^7b5c727466/, 'rich text (RTF)'],
  [/^(89504e47|ffd8ff|47494638)/, 'a picture'],
  [/^(1f8b|526172211a|377abcaf)/, 'a compressed archive'],
];

function decodeUtf32(bytes: Buffer, isLittleEndian: boolean): string {
  return Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const code = isLittleEndian ? bytes.readUInt32LE(index * 4) : bytes.readUInt32BE(index * 4);
    return code <= 0x10ffff ? String.fromCodePoint(code) : '\0';
  }).join('');
}

/** Without a byte-order mark, UTF-16 shows in the zero half of every ASCII character. */
function utf16Order(bytes: Buffer, head: string): 'utf-16le' | 'utf-16be' | undefined {
  if (head.startsWith('fffe')) return 'utf-16le';
  if (head.startsWith('feff')) return 'utf-16be';
  const sample = bytes.subarray(0, 2000);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > sample.length / 4) return 'utf-16le';
  return zerosAt(0) > sample.length / 4 ? 'utf-16be' : undefined;
}

function decode(bytes: Buffer, head: string): string {
  if (/^(fffe0000|0000feff)/.test(head)) return decodeUtf32(bytes, head.startsWith('ff'));
  const utf16 = utf16Order(bytes, head);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: !head.startsWith('efbbbf') }).decode(bytes);
  } catch {
    // Addresses and digits are the same in every legacy code page, so only names can come out wrong.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** A text file's content, in UTF-8, UTF-16, UTF-32 or a legacy code page. Other kinds of file are refused by name. */
export function decodeText(file: Uint8Array): string {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  const head = bytes.toString('hex', 0, 8);
  const format = OTHER_FORMATS.find(([magic]) => magic.test(head));
  if (format) throw new InputError(`That file is ${format[1]}. ${SAVE_AS}`);
  const text = decode(bytes, head);
  const start = text.slice(0, 4096);
  if (start.split('\0').length - 1 > start.length / 50) throw new InputError(`That file is not text. ${SAVE_AS}`);
  // Some programs pad with zeros, and DOS ones end a file with Ctrl-Z.
  return text.replaceAll('\0', '').replaceAll('\x1a', '');
}
