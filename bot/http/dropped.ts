// Whether a transaction that a wallet has sent, and that the chain does not show, can still land.
import { VersionedTransaction } from '@solana/web3.js';
import bs58 from 'bs58';
import { z } from 'zod';
import { base58Bytes } from '../input/index.ts';
import type { Services } from '../services.ts';
import { isSignatureOf } from '../workflows/identity/ed25519.ts';
import { refuse } from './errors.ts';
import type { Fate, Sent } from './pages/protocol.ts';

/** The wallet's node may be this many blocks ahead of our latest blockhash, which is itself up to a second old. */
const SLACK_BLOCKS = 15;

const sent: z.ZodType<Sent> = z.object({
  transaction: z.string(),
  signature: z.string().refine((text) => base58Bytes(text, 64)),
  since: z.object({ slot: z.int().nonnegative(), lastValidBlockHeight: z.int().nonnegative() }).optional(),
});

/** The blockhash that was handed out, if the signature shows that the wallet changed nothing. */
function signedBlockhash({ transaction, signature }: Sent): string | null {
  try {
    const { message } = VersionedTransaction.deserialize(Buffer.from(transaction, 'base64'));
    const [payer] = message.staticAccountKeys;
    return payer && isSignatureOf(payer, message.serialize(), bs58.decode(signature)) ? message.recentBlockhash : null;
  } catch {
    throw refuse(400, 'refusal-bad-transaction');
  }
}

/** No blockhash that a wallet has used by now outlives this one. */
const chainNow = ({ cache, wicket }: Services): Promise<Fate['since']> =>
  cache.get('chain-now', 1, async () => {
    const { context, value } = await wicket.connection.getLatestBlockhashAndContext('confirmed');
    return { slot: context.slot, lastValidBlockHeight: value.lastValidBlockHeight + SLACK_BLOCKS };
  });

/** Asked first as the wallet sends the transaction, and then again with the `since` of that answer. */
export async function fateOf(services: Services, body: unknown): Promise<Fate> {
  const { data: asked } = sent.safeParse(body);
  if (!asked) throw refuse(400, 'refusal-nothing-sent');
  const blockhash = signedBlockhash(asked);
  const { since } = asked;
  if (!since) return { since: await chainNow(services), isDropped: false };

  const { connection } = services.wicket;
  const config = { commitment: 'confirmed', minContextSlot: since.slot } as const;
  const hasExpired = blockhash
    ? !(await connection.isBlockhashValid(blockhash, config)).value
    : (await connection.getBlockHeight(config)) > since.lastValidBlockHeight;
  if (!hasExpired) return { since, isDropped: false };
  // In this order, since it may have landed in its last block.
  const { value } = await connection.getSignatureStatuses([asked.signature], { searchTransactionHistory: true });
  return { since, isDropped: !value[0] };
}
