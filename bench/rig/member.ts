import { createPrivateKey, randomInt, sign } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import bs58 from 'bs58';
import type { Live } from '../../bot/http/pages/protocol.ts';
import { fixedKey } from '../keys.ts';

const LOOKS = 40;
/** How long a person takes to connect a wallet and sign. */
const SIGNING_MS = [10_000, 30_000] as const;

async function post<Answer>(url: string, body: object): Promise<Answer | undefined> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  const text = await response.text();
  if (!response.ok) console.error(`A member's request got ${response.status}: ${text}`);
  return response.ok ? (JSON.parse(text) as Answer) : undefined;
}

/** Does what a member's page does with a join link. Gives whether it came to show a seat. */
export async function proveAndWatch(link: string, index: number): Promise<boolean> {
  await sleep(randomInt(...SIGNING_MS));
  const { publicKey, secretKey } = fixedKey(`member ${index}`);
  const [d, x] = [secretKey.subarray(0, 32), secretKey.subarray(32)].map((half) =>
    Buffer.from(half).toString('base64url'),
  );
  const key = createPrivateKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', d, x } });
  const [account, action] = [publicKey.toBase58(), link.replace('/join/', '/api/actions/sign/')];
  const challenge = await post<{ text: string }>(action, { account });
  const signature = challenge && bs58.encode(sign(null, Buffer.from(challenge.text), key));
  if (!signature || !(await post(`${action}/next`, { account, signature }))) return false;
  for (let look = 0; look < LOOKS; look++) {
    const { regions, refreshMs } = (await (await fetch(`${link.replace('/join/', '/sign/')}/live`)).json()) as Live;
    if (refreshMs === null) return regions.panel?.includes('You have a seat') ?? false;
    await sleep(refreshMs);
  }
  return false;
}
