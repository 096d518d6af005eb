import type { Agent } from 'node:https';
import { imageSize } from 'image-size';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { fetchPublic } from './public-fetch.ts';
import { rasterize, svg } from './svg.ts';

const MAX_METADATA_BYTES = 100 * 1024;
const MAX_LOGO_BYTES = 2 * 2 ** 20;
const MAX_LOGO_SIDE = 2048;
const LOGO_SIDE = 192;
const KEPT_MS = 6 * 3_600_000;
const RETRY_MS = 5 * 60_000;

const metadata = z.object({ image: z.string() });

/** SVG is left out, as it can cost any amount of time to draw. */
function mediaType(image: Buffer): string {
  if (image.toString('latin1', 0, 4) === '\x89PNG') return 'image/png';
  if (image.toString('latin1', 0, 3) === '\xff\xd8\xff') return 'image/jpeg';
  throw new Error('The logo is neither PNG nor JPEG.');
}

/** Follows a token's metadata link to its image, and redraws that as a small square PNG. */
export async function fetchLogo(
  uri: string,
  { agent, timeoutMs = 5000 }: { agent?: Agent; timeoutMs?: number } = {},
): Promise<Buffer> {
  const signal = AbortSignal.timeout(timeoutMs);
  const described = await fetchPublic(uri, { maxBytes: MAX_METADATA_BYTES, signal, agent });
  const { image: address } = metadata.parse(JSON.parse(described.toString()));
  const image = await fetchPublic(address, { maxBytes: MAX_LOGO_BYTES, signal, agent });
  const type = mediaType(image);
  const { width, height } = imageSize(image);
  if (Math.max(width, height) > MAX_LOGO_SIDE) throw new Error(`The logo is over ${MAX_LOGO_SIDE} pixels a side.`);
  const embedded = `<image width="${LOGO_SIDE}" height="${LOGO_SIDE}" preserveAspectRatio="xMidYMid slice" href="data:${type};base64,${image.toString('base64')}"/>`;
  return rasterize(svg(LOGO_SIDE, LOGO_SIDE, embedded));
}

const logos = new LRUCache<string, { png: Buffer | null }>({
  max: 300,
  ttl: KEPT_MS,
  allowStale: true,
  ignoreFetchAbort: true,
  async fetchMethod(uri, stale, { options }) {
    const png = await fetchLogo(uri).catch(() => null);
    if (!png) options.ttl = RETRY_MS;
    return { png: png ?? stale?.png ?? null };
  },
});

/** A token's logo, or `null` if it has none that can be used. Only the first call for a token waits. */
export const logoOf = async ({ uri }: { uri: string | null }): Promise<Buffer | null> =>
  uri ? (await logos.forceFetch(uri)).png : null;
