import { readFileSync } from 'node:fs';
import { Program, type Provider } from '@coral-xyz/anchor';
import { type AccountMeta, PublicKey, TransactionInstruction } from '@solana/web3.js';
import BN from 'bn.js';
import { assetPath } from '../assets.ts';
import type { WicketIdl } from './idl.ts';

const idlFile = JSON.parse(readFileSync(assetPath('programs/artifacts/wicket.json'), 'utf8')) as WicketIdl;

// Anchor encodes and decodes; the client does its own reading and sending, so the provider is never used.
const anchor = new Program<WicketIdl>(idlFile, {} as Provider);

export const { idl, coder } = anchor;

/** The id that the shipped program is built for. An operator's own deployment has another. */
export const PROGRAM_ID = anchor.programId;

type Instruction = WicketIdl['instructions'][number];
type Flat<Account> = Account extends { accounts: readonly (infer Inner)[] } ? Flat<Inner> : Account;
type AccountsOf<Name> = Flat<Extract<Instruction, { name: Name }>['accounts'][number]>;
type Omissible = { optional: true } | { address: string };
type NameOf<Account> = Account extends { name: infer Name extends string } ? Name : never;

export type InstructionName = Instruction['name'];
export type InstructionAccounts<Name extends InstructionName> = Record<
  NameOf<Exclude<AccountsOf<Name>, Omissible>>,
  PublicKey
> &
  Partial<Record<NameOf<Extract<AccountsOf<Name>, Omissible>>, PublicKey | null>>;

interface IdlAccount {
  name: string;
  writable?: boolean;
  signer?: boolean;
  optional?: boolean;
  address?: string;
  accounts?: readonly IdlAccount[];
}

const flatten = (accounts: readonly IdlAccount[]): IdlAccount[] =>
  accounts.flatMap((account) => (account.accounts ? flatten(account.accounts) : [account]));

const layouts = new Map(
  idl.instructions.map(({ name, accounts }) => [
    name,
    flatten(accounts).map((account) => ({
      ...account,
      fixed: account.address && !account.optional ? new PublicKey(account.address) : undefined,
    })),
  ]),
);

export const toBn = (value: bigint | number): BN => new BN(value.toString());
export const fromBn = (value: BN): bigint => BigInt(value.bitLength() <= 53 ? value.toNumber() : value.toString());
export const writable = (pubkey: PublicKey): AccountMeta => ({ pubkey, isWritable: true, isSigner: false });

/** Any instruction of the IDL, from its accounts by name. It checks nothing: the program does. */
export function instruction<Name extends InstructionName>(
  programId: PublicKey,
  name: Name,
  accounts: InstructionAccounts<Name>,
  args: Record<string, unknown> = {},
  remaining: AccountMeta[] = [],
): TransactionInstruction {
  const given = accounts as Record<string, PublicKey | null | undefined>;
  const keys = (layouts.get(name) ?? []).map((account): AccountMeta => {
    const pubkey = given[account.name] ?? account.fixed;
    // Anchor reads the program's own id as an absent account.
    if (!pubkey) return { pubkey: programId, isWritable: false, isSigner: false };
    return { pubkey, isWritable: account.writable ?? false, isSigner: account.signer ?? false };
  });
  const data = coder.instruction.encode(name, args);
  return new TransactionInstruction({ programId, keys: [...keys, ...remaining], data });
}
