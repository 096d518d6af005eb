import { encodeURL } from '@solana/pay';
import { PublicKey, SystemProgram, type TransactionInstruction } from '@solana/web3.js';
import BigNumber from 'bignumber.js';
import { type Draft, saleAddress, SOL, toDecimal } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { type SignRequest, updateSignRequest, wakeSignRequest } from '../../store/sign-requests.ts';
import { plain } from '../../texts/index.ts';
import { progressOf, type SignProgress } from '../../workflows/signing/progress.ts';
import { isVault, watchFor } from '../../workflows/signing/proposals.ts';
import { refuse } from '../errors.ts';
import { proofMemo } from './proof-transaction.ts';
import { requireSigner } from './request.ts';

function transferNaming(reference: string, from: PublicKey, to: PublicKey, lamports: bigint): TransactionInstruction {
  const transfer = SystemProgram.transfer({ fromPubkey: from, toPubkey: to, lamports });
  transfer.keys.push({ pubkey: new PublicKey(reference), isSigner: false, isWritable: false });
  return transfer;
}

/** The request's next transaction, after `landed` earlier ones, and whether yet another follows. */
async function draftNext(
  services: Services,
  request: SignRequest,
  payer: PublicKey,
  landed: number,
): Promise<Draft & { more: boolean }> {
  const { wicket } = services;
  const { task, reference } = request;
  switch (task.kind) {
    case 'create': {
      const { id, badges } = task.terms;
      if (landed > 0 && badges) {
        const view = await wicket.getSale(saleAddress(wicket.programId, payer, id));
        return wicket.draftSellerAction(view, { kind: 'badges', badges });
      }
      const draft = await wicket.draftSale(payer, task.terms);
      return { ...draft, more: draft.badgesLeftOut };
    }
    case 'action':
      return wicket.draftSellerAction(await wicket.getSale(new PublicKey(task.sale)), task.action);
    case 'topUp':
      return { payer, instructions: [transferNaming(reference, payer, task.recipient, task.lamports)], more: false };
    case 'proof': {
      // A memo takes signers only, so a transfer of nothing to the vault itself names the reference.
      const instructions = [
        proofMemo(services, request, payer, reference),
        transferNaming(reference, payer, payer, 0n),
      ];
      return { payer, instructions, more: false };
    }
  }
}

/**
 * Hands out the request's next transaction, to its own wallet only, and never once the chain shows it done. One that
 * is `proposed` in a multisig is watched for long after.
 */
export async function nextTransaction(
  services: Services,
  request: SignRequest,
  wallet: PublicKey,
  { proposed = isVault(wallet) } = {},
): Promise<{ transaction: string; message: string; more: boolean }> {
  const { wicket, db } = services;
  if (request.task.kind === 'proof' && !proposed) throw refuse(400, 'refusal-proof-by-qr');
  await requireSigner(services, request, wallet);
  const { signatures, complete } = await progressOf(wicket, request);
  if (complete || request.provedWallet) throw refuse(410, 'refusal-link-used');
  const { more, ...draft } = await draftNext(services, request, wallet, signatures.length);
  const transaction = await wicket.prepare(draft, { references: [new PublicKey(request.reference)] });
  await updateSignRequest(db, request.token, { needed: signatures.length + (more ? 2 : 1) });
  await (proposed ? watchFor(services, request, wallet, transaction) : wakeSignRequest(db, request.token));
  return { transaction, message: more ? plain('signing-more', { title: request.title }) : request.title, more };
}

/** Looks at the chain and, if anything has landed, tells the jobs and drops the cached view of the sale. */
export async function noticeProgress(services: Services, request: SignRequest): Promise<SignProgress> {
  const progress = await progressOf(services.wicket, request);
  if (progress.signatures.length === 0) return progress;
  if (request.task.kind === 'action') services.sales.forget(request.task.sale);
  await wakeSignRequest(services.db, request.token);
  return progress;
}

/** A top-up is a transfer request, which a wallet builds by itself. All else is a transaction request. */
export function solanaPayLink({ links }: Services, { task, token, reference, title }: SignRequest): URL {
  if (task.kind !== 'topUp') return encodeURL({ link: new URL(links.pay('sign', token)) });
  const amount = new BigNumber(toDecimal(task.lamports, SOL.decimals));
  return encodeURL({
    recipient: task.recipient,
    amount,
    reference: new PublicKey(reference),
    label: 'Wicket',
    message: title,
  });
}
