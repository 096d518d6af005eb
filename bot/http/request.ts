import { PublicKey } from '@solana/web3.js';
import type { Context } from 'hono';
import { z } from 'zod';
import { base58Bytes } from '../input/index.ts';
import type { Marks } from '../links.ts';
import { TAG_BYTES } from '../store/sources.ts';
import { refuse } from './errors.ts';

const TAG = new RegExp(`^[0-9a-f]{${2 * TAG_BYTES}}$`);

/** A route with and without each of the marks that a link can end in. */
export const withMarks = (path: string): string[] =>
  [path, `${path}/terms/:stamp`].flatMap((start) => [start, `${start}/via/:tag`]);

/** A tag only ever adds a statistic, so one that is damaged is ignored. */
export const validTag = (text?: string | null): string | undefined => (text && TAG.test(text) ? text : undefined);

/** A sale, as reached by one link. */
export interface Place extends Marks {
  address: string;
  /** The link asks by name for a seat of the public round. */
  publicSeat?: boolean;
}

/** Marks come from the path or the query. A stamp that is damaged is kept, so that it fails to match. */
export const placeOf = (c: Context): Place => ({
  address: c.req.param('sale') ?? '',
  stamp: (c.req.param('stamp') ?? c.req.query('terms'))?.slice(0, 64) || undefined,
  tag: validTag(c.req.param('tag') ?? c.req.query('via')),
  publicSeat: c.req.query('seat') === 'public',
});

/** What `placeOf` reads from a query, after any `first` part. It is empty, or begins with `?`. */
export function queryOf({ stamp, tag, publicSeat }: Omit<Place, 'address'>, first?: string): string {
  const parts = [
    first,
    publicSeat && 'seat=public',
    stamp && `terms=${encodeURIComponent(stamp)}`,
    tag && `via=${tag}`,
  ];
  const query = parts.filter(Boolean).join('&');
  return query && `?${query}`;
}

export function readWallet(text: string | undefined): PublicKey {
  const bytes = base58Bytes(text, 32);
  if (!bytes) throw refuse(400, 'refusal-bad-account');
  return new PublicKey(bytes);
}

const postBody = z.object({
  account: z.string(),
  signature: z.string().optional().catch(undefined),
  data: z.record(z.string(), z.unknown()).optional().catch(undefined),
});

export interface Post {
  /** Nothing proves that the caller owns it. */
  wallet: PublicKey;
  signature?: string;
  /** A parameter from the path, the query or the body's `data`. An empty form field counts as missing. */
  parameter: (name: string) => string | undefined;
}

/** The body that Actions and Solana Pay share. Fields that it does not know are ignored. */
export async function readPost(c: Context): Promise<Post> {
  const body = postBody.safeParse(await c.req.json().catch(() => null));
  if (!body.success) throw refuse(400, 'refusal-no-account');
  const { account, signature, data } = body.data;
  const parameter = (name: string): string | undefined => {
    const given = c.req.param(name) || c.req.query(name) || data?.[name];
    return typeof given === 'string' || typeof given === 'number' ? String(given).trim() || undefined : undefined;
  };
  return { wallet: readWallet(account), signature, parameter };
}
