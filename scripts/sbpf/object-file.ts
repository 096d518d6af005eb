// Reads the sections, symbols and relocations of a 64-bit little-endian ELF object file.
import { BuildError } from '../toolchain.ts';

export interface Section {
  name: string;
  data: Buffer;
  align: number;
  flags: number;
}

export interface ElfSymbol {
  name: string;
  /** Absent when the symbol is defined elsewhere. */
  section?: Section;
  offset: bigint;
}

export interface Relocation {
  section: Section;
  offset: number;
  type: number;
  symbol: ElfSymbol;
}

interface SectionHeader extends Section {
  nameOffset: number;
  type: number;
  link: number;
  info: number;
}

const SECTION_TYPE = { symbols: 2, zeroes: 8, relocations: 9 };
const ENTRY_BYTES = { section: 64, symbol: 24, relocation: 16 };

function entries(table: Buffer, size: number, count = table.length / size): Buffer[] {
  return Array.from({ length: count }, (_, index) => table.subarray(index * size, (index + 1) * size));
}

function required<T>(entry: T | undefined): T {
  if (entry === undefined) throw new BuildError('The object file refers to an entry that it lacks');
  return entry;
}

function stringAt({ data }: Section, offset: number): string {
  return data.toString('latin1', offset, data.indexOf(0, offset));
}

function readSections(file: Buffer): SectionHeader[] {
  const table = file.subarray(Number(file.readBigUInt64LE(40)));
  const sections = entries(table, ENTRY_BYTES.section, file.readUInt16LE(60)).map((header) => {
    const word = (offset: number): number => Number(header.readBigUInt64LE(offset));
    const type = header.readUInt32LE(4);
    return {
      name: '',
      nameOffset: header.readUInt32LE(0),
      type,
      flags: word(8),
      data: type === SECTION_TYPE.zeroes ? Buffer.alloc(word(32)) : file.subarray(word(24), word(24) + word(32)),
      link: header.readUInt32LE(40),
      info: header.readUInt32LE(44),
      align: Math.max(word(48), 8),
    };
  });
  const names = required(sections[file.readUInt16LE(62)]);
  return sections.map((section) => ({ ...section, name: stringAt(names, section.nameOffset) }));
}

export function readObjectFile(file: Buffer): { sections: Section[]; symbols: ElfSymbol[]; relocations: Relocation[] } {
  const sections = readSections(file);
  const table = required(sections.find(({ type }) => type === SECTION_TYPE.symbols));
  const symbols = entries(table.data, ENTRY_BYTES.symbol).map((entry) => ({
    name: stringAt(required(sections[table.link]), entry.readUInt32LE(0)),
    section: entry.readUInt16LE(6) ? sections[entry.readUInt16LE(6)] : undefined,
    offset: entry.readBigUInt64LE(8),
  }));
  const relocations = sections
    .filter(({ type }) => type === SECTION_TYPE.relocations)
    .flatMap(({ data, info }) =>
      entries(data, ENTRY_BYTES.relocation).map((entry) => ({
        section: required(sections[info]),
        offset: Number(entry.readBigUInt64LE(0)),
        type: entry.readUInt32LE(8),
        symbol: required(symbols[entry.readUInt32LE(12)]),
      })),
    );
  return { sections, symbols, relocations };
}
