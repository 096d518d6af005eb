import type { ActionPostResponse, LinkedAction, NextAction } from '@solana/actions';
import bs58 from 'bs58';
import { post } from '../../../page/server.ts';
import { fromBase64 } from '../api.ts';
import { type Owner, signMessage, signTransaction } from '../wallet/signing.ts';
import { ownPath } from './link.ts';

/** Wicket sends the text of a message to sign beside its fields. */
type Reply = ActionPostResponse & { text?: string };

/** What pressing a button leads to. */
export interface Followed {
  next?: NextAction;
  link?: string;
}

async function signatureFor(reply: Reply, owner: Owner): Promise<string | undefined> {
  if (reply.type === 'transaction')
    return bs58.encode(await signTransaction(owner, fromBase64(reply.transaction), 'sign-and-send'));
  if (reply.type === 'message') return bs58.encode(await signMessage(owner, new TextEncoder().encode(reply.text)));
  return undefined;
}

/** Posts a linked action with its parameters filled in, signs what comes back, and follows the chain one step. */
export async function runLinked({ href }: LinkedAction, values: FormData, owner: Owner): Promise<Followed> {
  const account = owner.address;
  const filled = href.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(values.get(name) as string));
  const reply = await post<Reply>(ownPath(filled), { account });
  const signature = await signatureFor(reply, owner);
  const link = reply.type === 'external-link' ? reply.externalLink : undefined;
  const next = reply.links?.next;
  if (next?.type !== 'post') return { link, next: next?.action };
  return { link, next: await post<NextAction>(ownPath(next.href), { account, signature }) };
}
