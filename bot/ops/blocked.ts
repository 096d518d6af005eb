import type { PublicKey } from '@solana/web3.js';
import type { Settings } from '../settings.ts';

type Name = PublicKey | string | number | null | undefined;

/** Whether the host refuses any of these Telegram ids, wallets, mints or sales. */
export function isBlocked({ BLOCKED }: Pick<Settings, 'BLOCKED'>, ...names: Name[]): boolean {
  return BLOCKED !== undefined && names.some((name) => name != null && BLOCKED.has(name.toString()));
}

/** A sale is blocked by its own address, its token, its seller's wallet or its seller's Telegram id. */
export function isSaleBlocked(
  settings: Pick<Settings, 'BLOCKED'>,
  sale: { address: Name; mint: Name; seller: Name; ownerId?: Name },
): boolean {
  return isBlocked(settings, sale.address, sale.mint, sale.seller, sale.ownerId);
}
