import { z } from 'zod';
import { MAX_LIST_BYTES } from '../input/index.ts';
import { decidingBlockhash, drawWinners, entrantsHash, type RaffleRecord } from '../sale/index.ts';
import type { Cli } from './context.ts';
import { readUpTo } from './files.ts';

/** What the group was told before the draw, as typed. */
export type Announced = Partial<Record<'hash' | 'slot' | 'seats', string>>;

const address = z.string().regex(/^[1-9A-HJ-NP-Za-km-z]{32,44}$/, 'not an address');
const published = z.object({
  sale: address,
  seats: z.int().positive(),
  slot: z.int().nonnegative(),
  hash: z.string(),
  entrants: z.array(address),
  blockhash: z.string().optional(),
  winners: z.array(address).optional(),
});

function parseRecord(bytes: Buffer): RaffleRecord {
  const advice = 'Give the raffle.json that the bot posted.';
  // Some editors on Windows save text as UTF-16. The decoder drops a byte-order mark.
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (cause) {
    throw new Error(`The file is not whole JSON. ${advice}`, { cause });
  }
  const { data, error } = published.safeParse(json);
  if (data) return data;
  throw new Error(
    `The file is not a raffle's record (${error.issues[0]?.path.join('.')}: ${error.issues[0]?.message}). ${advice}`,
  );
}

function requireAsAnnounced(record: RaffleRecord, announced: Announced): void {
  if (new Set(record.entrants).size < record.entrants.length) throw new Error('A wallet is entered more than once.');
  if (entrantsHash(record.entrants) !== record.hash)
    throw new Error('The entrants do not have the hash that the file gives.');
  for (const key of ['hash', 'slot', 'seats'] as const) {
    const value = announced[key]?.trim().toLowerCase();
    if (value !== undefined && value !== String(record[key])) {
      throw new Error(`The file has ${key} ${record[key]}, but ${value} was announced.`);
    }
  }
}

export async function verifyRaffle(cli: Cli, file: string, announced: Announced): Promise<void> {
  const record = parseRecord(await readUpTo(file === '-' ? cli.io.stdin : file, MAX_LIST_BYTES));
  const { sale, hash, slot, seats, entrants } = record;
  requireAsAnnounced(record, announced);
  const blockhash = await decidingBlockhash(await cli.connection(), slot);
  if (!blockhash) throw new Error(`This cluster has not finalized slot ${slot}. Wait for it, or check --url.`);
  if (record.blockhash && record.blockhash !== blockhash) {
    throw new Error(
      `The file has blockhash ${record.blockhash}, but this cluster has ${blockhash}. If --url is right, the draw is false.`,
    );
  }
  const winners = drawWinners(entrants, seats, blockhash);
  if (record.winners && record.winners.join() !== winners.join())
    throw new Error("The file's winners are not those of the draw.");

  const verdict = record.winners
    ? 'The published winners are those of the draw.'
    : "The file names no winners. These are the draw's.";
  const facts = `Hash ${hash}, slot ${slot}, seats ${seats}, entrants ${entrants.length}. The first three must be as announced.`;
  cli.print(
    { sale, hash, slot, seats, entrants: entrants.length, blockhash, winners },
    [verdict, facts, '', ...winners].join('\n'),
  );
}
