import { PublicKey } from '@solana/web3.js';

export const METADATA_PROGRAM = new PublicKey('metaqbxxUerdq28cj1RbAWkYQm3ybzjb6a8bt518x1s');
const METADATA_KEY = 4;
const METADATA_SIZE = 607;

export interface TokenLabel {
  name: string;
  symbol: string;
  uri: string;
}

/** Metaplex pads each text with zeros to its greatest length, and counts the padding in the length prefix. */
function padded(field: string, text: string, bytes: number): Buffer {
  if (Buffer.byteLength(text) > bytes) throw new Error(`A classic token's ${field} may have ${bytes} bytes at most.`);
  const buffer = Buffer.alloc(4 + bytes);
  buffer.writeUInt32LE(bytes);
  buffer.write(text, 4);
  return buffer;
}

/** The account in which Metaplex's program would keep a classic mint's name. The local chain lacks that program. */
export function metaplexMetadata(
  mint: PublicKey,
  authority: PublicKey,
  label: TokenLabel,
): { address: PublicKey; data: Buffer } {
  const seeds = [Buffer.from('metadata'), METADATA_PROGRAM.toBuffer(), mint.toBuffer()];
  const fields = [
    Buffer.of(METADATA_KEY),
    authority.toBuffer(),
    mint.toBuffer(),
    padded('name', label.name, 32),
    padded('symbol', label.symbol, 10),
    padded('uri', label.uri, 200),
  ];
  return {
    address: PublicKey.findProgramAddressSync(seeds, METADATA_PROGRAM)[0],
    data: Buffer.concat(fields, METADATA_SIZE),
  };
}
