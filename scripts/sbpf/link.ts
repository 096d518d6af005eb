// Links one relocatable BPF object into an SBPF v3 executable (SIMD-0178, SIMD-0189, SIMD-0377).
import { BuildError } from '../toolchain.ts';
import { type ElfSymbol, readObjectFile, type Relocation, type Section } from './object-file.ts';
import { syscallNumber } from './syscall.ts';

const TEXT_ADDRESS = 1n << 32n;
/** Read-only data is mapped from address 0, where Rust would read a reference as `None`. */
const NULL_GUARD_BYTES = 16;
const SECTION_FLAG = { write: 1, allocate: 2, execute: 4 };
const SEGMENT_FLAG = { execute: 1, read: 4 };
const RELOCATION = { wideLoad: 1, absolute: 2, call: 10 };
const CALL_OPCODE = 0x85;
const INSTRUCTION_BYTES = 8n;
const FILE_HEADER_BYTES = 64;
const SEGMENT_HEADER_BYTES = 56;

/** Where each section went: its address in the VM, and its bytes within the segment. */
type Layout = Map<Section, { address: bigint; bytes: Buffer }>;

const alignUp = (size: number, to: number): number => Math.ceil(size / to) * to;
const isConstant = ({ name, flags }: Section): boolean =>
  (flags & SECTION_FLAG.allocate) !== 0 && /^\.(rodata|data\.rel\.ro)/.test(name);
const isCode = ({ flags }: Section): boolean =>
  (flags & (SECTION_FLAG.execute | SECTION_FLAG.write)) === SECTION_FLAG.execute;

/** Lays sections end to end from `start`, records them in `layout` and returns the segment. */
function layOut(layout: Layout, sections: Section[], base: bigint, start: number): Buffer {
  let size = start;
  const placed = sections.map((section) => {
    const offset = alignUp(size, section.align);
    size = offset + section.data.length;
    return { section, offset };
  });
  const segment = Buffer.alloc(alignUp(size, 8));
  for (const { section, offset } of placed) {
    section.data.copy(segment, offset);
    layout.set(section, { address: base + BigInt(offset), bytes: segment.subarray(offset) });
  }
  return segment;
}

function addressOf(layout: Layout, { name, section, offset }: ElfSymbol): bigint {
  const place = section && layout.get(section);
  if (!place) throw new BuildError(`${name || section?.name} is writable or undefined`);
  return place.address + offset;
}

function relocate(layout: Layout, { section, offset, type, symbol }: Relocation): void {
  const place = layout.get(section);
  if (!place) return;
  const site = place.bytes.subarray(offset);
  if (type === RELOCATION.call && !symbol.section) {
    site[1] = 0; // a source register of zero marks a syscall
    site.writeInt32LE(syscallNumber(symbol.name), 4);
  } else if (type === RELOCATION.call && site[0] === CALL_OPCODE) {
    const distance = (addressOf(layout, symbol) - place.address - BigInt(offset)) / INSTRUCTION_BYTES;
    site.writeInt32LE(Number(distance) + site.readInt32LE(4), 4);
  } else if (type === RELOCATION.wideLoad) {
    const address = addressOf(layout, symbol) + BigInt(site.readInt32LE(4));
    site.writeUInt32LE(Number(address & 0xffffffffn), 4);
    site.writeUInt32LE(Number(address >> 32n), 12);
  } else if (type === RELOCATION.absolute) {
    site.writeBigUInt64LE(addressOf(layout, symbol) + site.readBigInt64LE(0));
  } else {
    throw new BuildError(`Unknown relocation ${type} in ${section.name}`);
  }
}

function fileHeader(entry: bigint): Buffer {
  const header = Buffer.alloc(FILE_HEADER_BYTES);
  header.write('\x7fELF\x02\x01\x01', 'latin1');
  header.writeUInt16LE(3, 16); // a shared object
  header.writeUInt16LE(247, 18); // for the BPF machine
  header.writeUInt32LE(1, 20); // ELF version
  header.writeBigUInt64LE(entry, 24);
  header.writeBigUInt64LE(BigInt(FILE_HEADER_BYTES), 32); // where the segment headers start
  header.writeUInt32LE(3, 48); // SBPF version
  header.writeUInt16LE(FILE_HEADER_BYTES, 52);
  header.writeUInt16LE(SEGMENT_HEADER_BYTES, 54);
  header.writeUInt16LE(2, 56); // segments
  header.writeUInt16LE(64, 58); // size of a section header, of which there are none
  return header;
}

function segmentHeader(flags: number, fileOffset: number, address: bigint, { length }: Buffer): Buffer {
  const header = Buffer.alloc(SEGMENT_HEADER_BYTES);
  header.writeUInt32LE(1, 0); // loadable
  header.writeUInt32LE(flags, 4);
  const alignment = 8;
  [fileOffset, address, address, length, length, alignment].forEach((value, field) => {
    header.writeBigUInt64LE(BigInt(value), 8 + field * 8);
  });
  return header;
}

export function link(object: Buffer): Buffer {
  const { sections, symbols, relocations } = readObjectFile(object);
  const layout: Layout = new Map();
  const constants = layOut(layout, sections.filter(isConstant), 0n, NULL_GUARD_BYTES);
  const code = layOut(layout, sections.filter(isCode), TEXT_ADDRESS, 0);
  for (const relocation of relocations) relocate(layout, relocation);

  const entry = symbols.find(({ name }) => name === 'entrypoint');
  if (!entry) throw new BuildError('The program has no entrypoint');
  const headerBytes = FILE_HEADER_BYTES + 2 * SEGMENT_HEADER_BYTES;
  return Buffer.concat([
    fileHeader(addressOf(layout, entry)),
    segmentHeader(SEGMENT_FLAG.read, headerBytes, 0n, constants),
    segmentHeader(SEGMENT_FLAG.execute, headerBytes + constants.length, TEXT_ADDRESS, code),
    constants,
    code,
  ]);
}
