import { randomBytes } from 'node:crypto';
import { type PublicKey, SystemProgram, type TransactionInstruction } from '@solana/web3.js';
import type { Token } from '../accounts/token.ts';
import { saleAddress } from '../addresses.ts';
import type { Draft } from '../chain/composer.ts';
import type { Chain } from '../chain/index.ts';
import { roomLeft } from '../chain/message.ts';
import { findRecipient, findSource } from '../chain/recipients.ts';
import { Refusal } from '../errors.ts';
import * as build from '../instructions/index.ts';
import { max, sum } from '../rules/math.ts';
import { rentOf, SIGNATURE_FEE } from '../rules/rent.ts';
import type { SaleTerms } from '../terms.ts';
import { saleRent } from './setup-cost.ts';

/** A reference key, by which the transaction is found on chain. */
export const REFERENCE_BYTES = 33;
/** The transfer to the operator, between accounts that the transaction names anyway. */
const TRANSFER_BYTES = 17;

/** The one transaction that creates and funds a sale. */
export interface SetupDraft extends Draft {
  address: PublicKey;
  /** The badges did not fit, and need a `badges` action of their own. */
  badgesLeftOut: boolean;
  /** Lamports that the seller pays, apart from a priority fee. */
  cost: {
    total: bigint;
    /** Rent and budget, which come back by the time the sale is closed. */
    returned: bigint;
    operatorFees: bigint;
    /** Rent of token accounts that are opened for the treasury, and stay its own. */
    treasuryAccounts: bigint;
  };
}

export const randomSaleId = (): bigint => randomBytes(8).readBigUInt64LE();

/** Throws if the program would refuse the token, on sale or as payment. */
export function requireSupported(token: Token, asPayment = false): Token {
  if (token.unsupported) throw new Refusal(token.unsupported);
  if (asPayment && token.hasFee) throw new Refusal('paymentMintHasFee');
  return token;
}

export async function draftSetup(chain: Chain, seller: PublicKey, terms: SaleTerms): Promise<SetupDraft> {
  const { accounts, views, programId } = chain;
  const { id = randomSaleId(), deposit = 0n, operator, treasury, badges, hostFee } = terms;
  const token = requireSupported(await views.token(terms.mint));
  const payment = terms.paymentMint ? [requireSupported(await views.token(terms.paymentMint), true)] : [];
  const [rate, source, treasuryAccounts] = await Promise.all([
    accounts.rentRate(),
    deposit > 0n ? findSource(accounts, seller, token, deposit) : null,
    Promise.all([token, ...payment].map((kind) => findRecipient(accounts, treasury, kind, seller))),
  ]);

  const address = saleAddress(programId, seller, id);
  const budget = terms.budget ? max(terms.budget, rentOf(rate, 0)) : 0n;
  const instructions = [build.create(programId, seller, { ...terms, id, budget }, token, source)];
  if (terms.escrow?.allowExit) instructions.push(build.allowExit({ address, programId, seller }));
  if (hostFee) {
    instructions.push(SystemProgram.transfer({ fromPubkey: seller, toPubkey: hostFee.to, lamports: hostFee.lamports }));
  }
  const addIfRoom = (more: TransactionInstruction[]): boolean => {
    const fits = roomLeft(seller, [...instructions, ...more]) >= REFERENCE_BYTES + TRANSFER_BYTES;
    if (fits) instructions.push(...more);
    return fits;
  };
  const badgesLeftOut = badges ? !addIfRoom([build.setBadges({ address, programId, seller }, badges)]) : false;
  // An account that does not fit here is opened by whoever sweeps, so the operator gets its rent instead.
  const leftOut = treasuryAccounts.filter(({ creation }) => !addIfRoom(creation));
  const leftOutRent = sum(leftOut.map(({ rent }) => rent));
  const operatorFees = operator && terms.operatorFees ? terms.operatorFees + leftOutRent : 0n;
  if (operator && operatorFees > 0n) {
    instructions.push(SystemProgram.transfer({ fromPubkey: seller, toPubkey: operator, lamports: operatorFees }));
  }

  const returned = saleRent(rate, token) + budget;
  const treasuryRent = sum(treasuryAccounts.map(({ rent }) => rent)) - leftOutRent;
  const total = returned + operatorFees + treasuryRent + (hostFee?.lamports ?? 0n) + SIGNATURE_FEE;
  return {
    payer: seller,
    instructions,
    address,
    badgesLeftOut,
    cost: { total, returned, operatorFees, treasuryAccounts: treasuryRent },
  };
}
