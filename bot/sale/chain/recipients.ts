import { randomBytes } from 'node:crypto';
import { createInitializeAccount3Instruction } from '@solana/spl-token';
import { PublicKey, SystemProgram, type TransactionInstruction } from '@solana/web3.js';
import { decodeHolding, type Holding } from '../accounts/holding.ts';
import type { Token } from '../accounts/token.ts';
import { associatedAddress } from '../addresses.ts';
import { Refusal } from '../errors.ts';
import { formatAmount, shortAddress } from '../format.ts';
import { createAssociated, type Recipient } from '../instructions/common.ts';
import { associatedRent, rentOf } from '../rules/rent.ts';
import type { AccountReader } from './accounts.ts';

/** A token account that can be paid once `creation` has run. */
export interface Payable extends Recipient {
  creation: TransactionInstruction[];
  /** Lamports that `creation` costs its payer. */
  rent: bigint;
}

export const isPayable = ({ isFrozen, isConfidentialOnly }: Holding): boolean => !isFrozen && !isConfidentialOnly;

export const existing = ({ address, demandsMemo }: Holding): Payable => ({
  address,
  demandsMemo,
  creation: [],
  rent: 0n,
});

/** A new account of the owner. Its address comes from the payer and a seed, so that no other key has to sign. */
async function spareAccount(
  accounts: AccountReader,
  owner: PublicKey,
  token: Token,
  payer: PublicKey,
): Promise<Payable> {
  const { mint, program: programId, accountSize: space } = token;
  const seed = randomBytes(8).toString('hex');
  const address = await PublicKey.createWithSeed(payer, seed, programId);
  const rent = rentOf(await accounts.rentRate(), space);
  const base = { fromPubkey: payer, basePubkey: payer, seed, newAccountPubkey: address };
  const creation = [
    SystemProgram.createAccountWithSeed({ ...base, lamports: Number(rent), space, programId }),
    createInitializeAccount3Instruction(address, mint, owner, programId),
  ];
  return { address, demandsMemo: false, creation, rent };
}

/**
 * The owner's associated account if it can be paid, else any other of theirs that is not frozen, else a new one at the
 * expense of `payer`. None is opened to get around an issuer's freeze. Throws a `Refusal` when nothing can be paid.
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
  if (associated && isPayable(associated) && associated.owner.equals(owner)) return existing(associated);

  const beginsFrozen = token.unsupported === 'frozenByDefaultMint';
  if (!associated && payer && !beginsFrozen) {
    const rent = associatedRent(await accounts.rentRate(), token);
    return { address, demandsMemo: false, creation: [createAssociated(payer, owner, token, address)], rent };
  }
  const other = (await accounts.holdings(owner, { mint: token.mint })).find(isPayable);
  if (other) return existing(other);
  const who = shortAddress(owner);
  if (beginsFrozen || (associated?.isFrozen && associated.owner.equals(owner))) {
    const state = associated ? 'is frozen' : 'is closed, and a new one would begin frozen';
    throw new Refusal('accountFrozen', `The ${token.symbol} account of ${who} ${state}.`);
  }
  // The associated account has been given to another owner, or takes only confidential transfers.
  if (payer) return spareAccount(accounts, owner, token, payer);
  throw new Refusal('wrongRecipient', `${who} has no ${token.symbol} account. The owner can claim, which opens one.`);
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
