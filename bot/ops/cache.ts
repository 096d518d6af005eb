import type { Redis } from 'ioredis';
import { LRUCache } from 'lru-cache';
import type { Clock } from '../clock.ts';
import { fromJson, toJson } from '../store/json.ts';

interface Entry {
  value: unknown;
  expiresMs: number;
}

const MAX_ENTRIES = 20_000;
const ignore = (): undefined => undefined;

/** Values kept for a short time: in memory, and also in Redis when replicas share one. */
export class Cache {
  readonly #entries = new LRUCache<string, Entry>({ max: MAX_ENTRIES });
  readonly #loading = new Map<string, Promise<Entry>>();

  constructor(
    private readonly clock: Clock,
    private readonly redis?: Redis,
  ) {}

  /**
   * The value under `key`, loaded at most once at a time and kept for `seconds`. A failure is not kept.
   * The value must be plain data, which may hold `bigint` and `PublicKey`.
   */
  async get<T>(key: string, seconds: number, load: () => Promise<T>): Promise<T> {
    const known = this.#entries.get(key);
    if (known && known.expiresMs > this.clock.nowMs()) return known.value as T;
    const running = this.#loading.get(key);
    if (running) return (await running).value as T;

    const loading = this.#load(key, seconds, load);
    this.#loading.set(key, loading);
    try {
      const entry = await loading;
      if (this.#loading.get(key) === loading) this.#entries.set(key, entry);
      return entry.value as T;
    } finally {
      if (this.#loading.get(key) === loading) this.#loading.delete(key);
    }
  }

  /** Other replicas keep their copy in memory until it expires. */
  async forget(key: string): Promise<void> {
    this.#entries.delete(key);
    this.#loading.delete(key);
    await this.redis?.del(`cache:${key}`).catch(ignore);
  }

  async #load(key: string, seconds: number, load: () => Promise<unknown>): Promise<Entry> {
    const stored = await this.redis?.get(`cache:${key}`).catch(ignore);
    const shared = stored ? fromJson<Entry>(stored) : undefined;
    if (shared && shared.expiresMs > this.clock.nowMs()) return shared;
    const expiresMs = this.clock.nowMs() + seconds * 1000;
    const entry = { value: await load(), expiresMs };
    this.redis?.set(`cache:${key}`, toJson(entry), 'PX', Math.ceil(seconds * 1000)).catch(ignore);
    return entry;
  }
}
