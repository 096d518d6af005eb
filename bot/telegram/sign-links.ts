import type { PublicKey } from '@solana/web3.js';
import type { InlineKeyboardButton } from 'grammy/types';
import { z } from 'zod';
import { Refusal, type SaleTerms } from '../sale/index.ts';
import type { Services } from '../services.ts';
import { toJson } from '../store/json.ts';
import type { SalePlan } from '../store/schema/sign-requests.ts';
import { openLinksOf } from '../store/sellers.ts';
import {
  createSignRequest,
  type NewSignRequest,
  type SignRequest,
  trackingOf,
  updateSignRequest,
} from '../store/sign-requests.ts';
import { plain } from '../texts/index.ts';
import { isVault } from '../workflows/signing/proposals.ts';
import type { Scope } from './dialog/question.ts';
import { buttonPayload } from './payload.ts';

/** Each link that is open costs RPC calls until it expires. */
const MOST_OPEN_LINKS = 20;
/** A link with less time left than this is not offered again. */
const FRESH_SECONDS = 5 * 60;

export const renewPress = buttonPayload('renew', { token: z.string() });

/** Chooses between the texts for a wallet, which signs at once, and for a multisig's vault. */
export const signerKind = (wallet: PublicKey): string => (isVault(wallet) ? 'vault' : 'wallet');

export const signButton = ({ links }: Services, { token, task }: SignRequest): InlineKeyboardButton => ({
  text: plain(task.kind === 'topUp' ? 'pay-link' : 'sign-link'),
  url: links.sign(token),
});

export const renewButton = ({ token }: SignRequest): InlineKeyboardButton => ({
  text: plain('new-link'),
  callback_data: renewPress.pack({ token }),
});

/** The jobs go on looking for a while, since a wallet may have its transaction already. */
const withdraw = ({ services, now }: Scope, { token }: SignRequest): Promise<void> =>
  updateSignRequest(services.db, token, { expiresAt: now });

/** Asking for the same thing twice gives one link, so that it cannot be signed twice by mistake. */
export async function openLink(
  scope: Scope,
  wanted: Omit<NewSignRequest, 'userId'> & { wallet: PublicKey | string },
): Promise<SignRequest> {
  const { services, userId, now } = scope;
  const open = await openLinksOf(services.db, userId, now);
  const contentOf = (request: Pick<NewSignRequest, 'task' | 'data'>): string =>
    toJson([request.task, trackingOf(request).plan]);
  const same = open.find((request) => contentOf(request) === contentOf(wanted));
  if (same && same.expiresAt - now > FRESH_SECONDS) return same;

  const replaced = open.filter(
    (request) => request === same || (request.task.kind === 'create' && wanted.task.kind === 'create'),
  );
  // Proposals have a limit of their own, which makes nobody wait for them to expire.
  const counted = open.filter((request) => request.watchedUntil === null && !replaced.includes(request));
  if (counted.length >= MOST_OPEN_LINKS) throw new Refusal('failed', plain('too-many-links'));
  for (const request of replaced) await withdraw(scope, request);
  return createSignRequest(services.db, now, { ...wanted, userId });
}

export const linkToCreate = (
  scope: Scope,
  wallet: PublicKey,
  terms: SaleTerms & { id: bigint },
  plan: SalePlan,
  statement: string,
): Promise<SignRequest> =>
  openLink(scope, {
    task: { kind: 'create', terms },
    wallet,
    title: plain('create-title', { title: plan.title }),
    statement,
    data: { plan },
  });

export async function withdrawCreateLinks(scope: Scope): Promise<void> {
  const open = await openLinksOf(scope.services.db, scope.userId, scope.now);
  for (const request of open.filter(({ task }) => task.kind === 'create')) await withdraw(scope, request);
}
