import type { PublicKey, TransactionInstruction } from '@solana/web3.js';
import { decodeHolding, type Holding } from '../accounts/holding.ts';
import type { Token } from '../accounts/token.ts';
import { associatedAddress } from '../addresses.ts';
import { Refusal } from '../errors.ts';
import { formatAmount, shortAddress } from '../format.ts';
import { createAssociated, type Recipient } from '../instructions/common.ts';
import { associatedRent } from '../rules/rent.ts';
import type { AccountReader } from './accounts.ts';

/** A token account that can be paid once `creation` has run. */
export interface Payable extends Recipient {
  creation: TransactionInstruction[];
  /** Lamports that `creation` costs its payer. */
  rent: bigint;
}

const existing = ({ address, demandsMemo }: Holding): Payable => ({ address, demandsMemo, creation: [], rent: 0n });

/**
 * The owner's associated account if it can be paid, else any other of theirs that is not frozen, else a new
 * associated account at the expense of `payer`. Throws a `Refusal` when there is none of these.
 */
export async function findRecipient(
  accounts: AccountReader,
  owner: PublicKey,
  token: Token,
  payer: PublicKey | null,
): Promise<Payable> {
  const address = associatedAddress(owner, token);
  const [account] = await accounts.readShared([address]);
  const associated = decodeHolding(address, account);
  if (associated && !associated.isFrozen && associated.owner.equals(owner)) return existing(associated);

  if (!associated && payer) {
    const rent = associatedRent(await accounts.rentRate(), token);
    return { address, demandsMemo: false, creation: [createAssociated(payer, owner, token, address)], rent };
  }
  const other = (await accounts.holdings(owner, { mint: token.mint })).find(({ isFrozen }) => !isFrozen);
  if (other) return existing(other);
  const who = shortAddress(owner);
  if (!associated) {
    throw new Refusal('wrongRecipient', `${who} has no ${token.symbol} account. The owner can claim, which opens one.`);
  }
  throw new Refusal(
    'accountFrozen',
    `The ${token.symbol} account of ${who} is frozen or no longer theirs. What is owed waits until they have a usable one.`,
  );
}

/** The owner's fullest account of the token, or a `Refusal` when it holds less than `amount`. */
export async function findSource(
  accounts: AccountReader,
  owner: PublicKey,
  token: Token,
  amount: bigint,
): Promise<PublicKey> {
  const fullest = (await accounts.holdings(owner, { mint: token.mint })).find(({ isFrozen }) => !isFrozen);
  if (fullest && fullest.amount >= amount) return fullest.address;
  const held = formatAmount(fullest?.amount ?? 0n, token);
  throw new Refusal('insufficientTokens', `The wallet holds ${held}, and this needs ${formatAmount(amount, token)}.`);
}
