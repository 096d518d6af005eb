import pLimit from 'p-limit';

/** A plan can be upgraded while we run. */
const REMEMBERED_MS = 10 * 60_000;
const PARTS_AT_ONCE = 4;

/** How many keys a node takes in one `getMultipleAccounts`. It is found by trying, since every provider words it its own way. */
export class KeyLimit {
  #known?: { most: number; atMs: number };
  #learning?: Promise<void>;

  get most(): number {
    return this.#known && performance.now() - this.#known.atMs < REMEMBERED_MS ? this.#known.most : Infinity;
  }

  /** After a call with this many keys was refused: whether fewer will do. `takes` tries a number on the node. */
  async explains(refused: number, takes: (count: number) => Promise<boolean>): Promise<boolean> {
    if (refused > 1 && refused <= this.most) {
      await (this.#learning ??= this.#search(refused, takes).finally(() => (this.#learning = undefined)));
    }
    return refused > this.most;
  }

  /** Reads in calls that the node takes, and gives their answers in order. */
  inParts<Key, Answer>(keys: readonly Key[], read: (part: Key[]) => Promise<Answer>): Promise<Answer[]> {
    const size = Math.min(this.most, keys.length);
    const starts = Array.from({ length: Math.ceil(keys.length / size) }, (_, index) => index * size);
    return pLimit(PARTS_AT_ONCE).map(starts, (start) => read(keys.slice(start, start + size)));
  }

  /** A node that refuses one key too, or takes them all after all, had another reason. */
  async #search(refused: number, takes: (count: number) => Promise<boolean>): Promise<void> {
    if (!(await takes(1))) return;
    let [most, tooMany] = [1, refused + 1];
    while (tooMany - most > 1) {
      const count = (most + tooMany) >> 1;
      if (await takes(count)) most = count;
      else tooMany = count;
    }
    if (most < refused) this.#known = { most, atMs: performance.now() };
  }
}
