import { type ConfirmedSignatureInfo, PublicKey } from '@solana/web3.js';
import pLimit from 'p-limit';
import type { Parts } from '../../parts.ts';
import { inChunks } from '../../store/database.ts';
import {
  attributedPurchases,
  type Attribution,
  type ChatPurchases,
  findSource,
  recordAttribution,
} from '../../store/sources.ts';
import { getValue, setValue } from '../../store/values.ts';
import { historySince, orderedBy, readLanded, saleCallsOf } from '../landed.ts';
import { readIdentityMemo } from './memo.ts';

/** Counts a transaction only if the identity signed its memo, and it bought in the sale that the tag belongs to. */
async function attributionOf(
  { db, wicket }: Parts,
  identity: PublicKey,
  entry: ConfirmedSignatureInfo,
): Promise<Attribution | null> {
  const { err, memo, signature } = entry;
  const marked = err ? null : readIdentityMemo(identity, memo);
  const source = marked && (await findSource(db, marked.tag));
  if (!marked || !source) return null;
  const landed = await readLanded(wicket.connection, signature);
  if (!landed) throw new Error(`The RPC node lists transaction ${signature} but does not have it.`);
  const tokens = orderedBy(saleCallsOf(landed, wicket.programId, new PublicKey(source.sale)));
  return tokens > 0n ? { ...marked, signature, tokens, wallet: String(landed.keys[0]) } : null;
}

/** Reads the identity's history on from where it was last left, and stores the purchases that name a chat. */
export async function recordAttributions(services: Parts): Promise<void> {
  const { db, wicket, settings } = services;
  const identity = settings.ACTION_IDENTITY_SECRET?.publicKey;
  if (!identity) return;
  const cursor = `identity:${identity.toBase58()}`;
  const history = await historySince(wicket.connection, identity, await getValue<string>(db, cursor));
  for (const entries of inChunks(history, 100)) {
    const found = await pLimit(8).map(entries, (entry) => attributionOf(services, identity, entry));
    for (const attribution of found) if (attribution) await recordAttribution(db, attribution);
    await setValue(db, cursor, entries.at(-1)?.signature);
  }
}

/** Which chats a sale's purchases came from, up to this moment. Empty without an identity key. */
export async function purchasesByChat(services: Parts, sale: string): Promise<ChatPurchases[]> {
  await recordAttributions(services);
  return attributedPurchases(services.db, sale);
}
