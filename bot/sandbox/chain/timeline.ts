import { createHash } from 'node:crypto';
import bs58 from 'bs58';
import type { History } from './history.ts';

/** A chain's identity and the Unix second at which it began. */
export interface Genesis {
  hash: string;
  time: number;
}

export interface Block {
  slot: number;
  height: number;
  time: number;
  hash: string;
}

export interface Clock {
  /** Unix seconds. */
  now(): number;
}

const BLOCKS_PER_SECOND = 2.5;
export const BLOCKHASH_LIFETIME = 150;
/** A real cluster's height trails its slot, so code that mistakes one for the other fails here too. */
const FIRST_HEIGHT = 1_000;

/**
 * Slots, block heights and blockhashes, worked out from the clock instead of produced by a timer.
 *
 * The height follows the clock alone. The slot also steps once per transaction, so that each has a block and a new
 * blockhash follows it even while the clock stands still, yet a burst of transactions expires nobody's blockhash.
 */
export class Timeline {
  private latestTime: number;

  constructor(
    private readonly genesis: Genesis,
    readonly firstSlot: number,
    private readonly history: History,
    private readonly clock: Clock,
  ) {
    this.latestTime = genesis.time;
  }

  /** The chain's time never runs backwards: it waits for a clock that has fallen behind it. */
  reach(time: number): void {
    this.latestTime = Math.max(this.latestTime, Math.floor(time));
  }

  tip(): Omit<Block, 'hash'> {
    this.reach(this.clock.now());
    const blocks = Math.floor((this.latestTime - this.genesis.time) * BLOCKS_PER_SECOND);
    return {
      slot: this.firstSlot + blocks + this.history.length,
      height: FIRST_HEIGHT + blocks,
      time: this.latestTime,
    };
  }

  /** Nothing for a slot before genesis or still to come. */
  block(slot: number): Block | undefined {
    if (slot < this.firstSlot || slot > this.tip().slot) return undefined;
    const blocks = slot - this.firstSlot - this.history.countUpTo(slot);
    const time = this.genesis.time + Math.ceil(blocks / BLOCKS_PER_SECOND);
    return { slot, height: FIRST_HEIGHT + blocks, time, hash: this.hashOf(slot) };
  }

  /** A blockhash ends with its own slot, so that it can be checked without a list, after a restart too. */
  hashOf(slot: number): string {
    const hash = createHash('sha256').update(`${this.genesis.hash}:${slot}`).digest();
    hash.writeUInt32LE((hash.readUInt32LE(0) ^ (slot - this.firstSlot)) >>> 0, 28);
    return bs58.encode(hash);
  }

  latestBlockhash(): { blockhash: string; lastValidBlockHeight: number } {
    const { slot, height } = this.tip();
    return { blockhash: this.hashOf(slot), lastValidBlockHeight: height + BLOCKHASH_LIFETIME };
  }

  accepts(blockhash: string): boolean {
    const bytes = Buffer.from(bs58.decode(blockhash));
    const block = this.block(this.firstSlot + ((bytes.readUInt32LE(0) ^ bytes.readUInt32LE(28)) >>> 0));
    return block?.hash === blockhash && this.tip().height <= block.height + BLOCKHASH_LIFETIME;
  }
}
