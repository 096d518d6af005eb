import type { PublicKey, TransactionInstruction } from '@solana/web3.js';
import { type Holding, TOKEN_PROGRAMS } from '../accounts/holding.ts';
import type { SaleView } from '../accounts/view.ts';
import { associatedAddress } from '../addresses.ts';
import type { Draft } from '../chain/composer.ts';
import type { Chain } from '../chain/index.ts';
import { roomLeft } from '../chain/message.ts';
import { findRecipient } from '../chain/recipients.ts';
import { Refusal } from '../errors.ts';
import { formatUtc } from '../format.ts';
import * as build from '../instructions/index.ts';
import { closableByAnyoneAt, hasPassed } from '../rules/phase.ts';
import { isHalted } from '../rules/warnings.ts';
import { REFERENCE_BYTES } from './setup.ts';

/**
 * Passes on what was sent to the sale's address. Anyone can send any token there, so one that is not the payment
 * token is left unless it can move and the treasury has an account of it.
 */
async function strayOf(
  chain: Chain,
  view: SaleView,
  payer: PublicKey,
  stray: Holding,
): Promise<TransactionInstruction[]> {
  const { sale, paymentToken } = view;
  const isPayment = paymentToken?.mint.equals(stray.mint) ? paymentToken : null;
  try {
    const token = isPayment ?? (await chain.views.token(stray.mint));
    if (!stray.address.equals(associatedAddress(sale.address, token))) return [];
    if (stray.amount === 0n) return [build.sweepStray(sale, token, stray.address, stray)];
    if (stray.isFrozen || isHalted(token) || (token.unsupported && !isPayment)) throw new Refusal('accountFrozen');
    const to = await findRecipient(chain.accounts, sale.treasury, token, isPayment && payer);
    return [...to.creation, build.sweepStray(sale, token, stray.address, to)];
  } catch (error) {
    if (isPayment || !(error instanceof Refusal)) throw error;
    return [];
  }
}

async function straysOf(chain: Chain, view: SaleView, payer: PublicKey): Promise<TransactionInstruction[][]> {
  const { address, vault } = view.sale;
  const held = await Promise.all(TOKEN_PROGRAMS.map((programId) => chain.accounts.holdings(address, { programId })));
  const strays = held.flat().filter((holding) => !holding.address.equals(vault));
  return Promise.all(strays.map((stray) => strayOf(chain, view, payer, stray)));
}

/** `recipient` is the seller's choice of who gets the rent. When anyone else closes the sale, the seller gets it. */
export async function draftClose(
  chain: Chain,
  view: SaleView,
  payer: PublicKey,
  recipient?: PublicKey,
): Promise<Draft & { more: boolean }> {
  const { sale, ledger, vault, token } = view;
  const [isSeller, dueAt] = [payer.equals(sale.seller), closableByAnyoneAt(sale)];
  if (!isSeller && !hasPassed(dueAt, view.now)) {
    const until = dueAt === null ? '30 days after its end' : formatUtc(dueAt);
    throw new Refusal('closeNotDue', `Only the seller can close this sale until ${until}.`);
  }
  if (ledger.tickets > 0) throw new Refusal('ticketsRemain');
  const unsoldTo =
    vault.amount > 0n
      ? await findRecipient(chain.accounts, sale.treasury, token, payer)
      : { address: associatedAddress(sale.treasury, token), demandsMemo: false, creation: [] };
  const close = isSeller ? build.close(sale, unsoldTo, recipient ?? sale.seller) : build.closeOverdue(sale, unsoldTo);

  const instructions: TransactionInstruction[] = [];
  for (const part of [...(await straysOf(chain, view, payer)), [...unsoldTo.creation, close]]) {
    const fits = instructions.length === 0 || roomLeft(payer, [...instructions, ...part]) >= REFERENCE_BYTES;
    if (!fits) return { payer, instructions, more: true };
    instructions.push(...part);
  }
  return { payer, instructions, more: false };
}
