import type { PublicKey } from '@solana/web3.js';
import { isBlocked, isSaleBlocked } from '../../ops/blocked.ts';
import type { Parts } from '../../parts.ts';
import { saleAddress } from '../../sale/index.ts';
import { findSale } from '../../store/sales.ts';
import type { SignRequest } from '../../store/sign-requests.ts';
import { maySell, windsDown } from '../hosting.ts';

/** Whether the host refuses a link, which may be older than the setting. A blocked sale can still be wound down. */
export async function isRefused(
  { settings, db, wicket, operator }: Parts,
  { task, userId }: SignRequest,
  wallet: PublicKey | null,
): Promise<boolean> {
  if (task.kind === 'proof') return isBlocked(settings, userId, wallet);
  if (task.kind === 'create') {
    const { id, mint, paymentMint, treasury } = task.terms;
    const address = wallet && saleAddress(wicket.programId, wallet, id);
    return !maySell(settings, userId) || isBlocked(settings, wallet, address, mint, paymentMint, treasury);
  }
  // The operator's fees pay for the buyers' refunds.
  const isWindingDown = task.kind === 'action' ? windsDown(task.action) : task.recipient.equals(operator.publicKey);
  if (isWindingDown || !settings.BLOCKED) return false;
  const sale = await findSale(db, task.sale);
  return isBlocked(settings, userId, wallet, task.sale) || (sale !== undefined && isSaleBlocked(settings, sale));
}
