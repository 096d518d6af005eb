// What a host's settings mean for sellers.
import { createHmac } from 'node:crypto';
import { isBlocked } from '../ops/blocked.ts';
import type { Parts } from '../parts.ts';
import type { SaleTerms, SellerAction } from '../sale/index.ts';
import type { Settings } from '../settings.ts';
import type { Owner } from '../store/sellers.ts';

/** Whether a person may create or attach sales. Those that they run already do not depend on it. */
export const maySell = (settings: Settings, userId: number): boolean =>
  (settings.SELLERS?.has(userId) ?? true) && !isBlocked(settings, userId);

/** Whether a blocked sale's seller is still helped to do this: it stops the sale, or brings it nearer its close. */
export const windsDown = (action: SellerAction): boolean =>
  action.kind === 'pause'
    ? action.paused
    : ['end', 'cancel', 'withdraw', 'refundBudget', 'close'].includes(action.kind);

export const hostFeeOf = ({ SETUP_FEE, FEE_WALLET }: Settings): SaleTerms['hostFee'] =>
  SETUP_FEE && FEE_WALLET ? { to: FEE_WALLET, lamports: SETUP_FEE } : undefined;

/** Telegram's ids are few enough to try them all, so the digest is keyed with a secret that is not in the database. */
export const ownerOf = ({ operator }: Pick<Parts, 'operator'>, userId: number): Owner => ({
  userId,
  digest: createHmac('sha256', operator.secretKey).update(`seller:${userId}`).digest('base64'),
});
