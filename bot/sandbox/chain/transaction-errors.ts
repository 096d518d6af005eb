import type { FailedTransactionMetadata } from 'litesvm/dist/internal.js';

type InstructionError = string | { Custom: number };

/** Why a transaction failed, as JSON-RPC writes it. */
export type TransactionError =
  | string
  | { InstructionError: [number, InstructionError] }
  | { DuplicateInstruction: number }
  | Record<string, { account_index: number }>;

/** LiteSVM numbers its errors and names them only in Rust's debug text, so the name is read from there. */
export function errorOf(failure: FailedTransactionMetadata): TransactionError {
  const [, name = '', fields = ''] = /err: (\w+)(.*?), meta:/.exec(failure.toString()) ?? [];
  const [first = 0, second = 0] = (fields.match(/\d+/g) ?? []).map(Number);
  if (name === 'InstructionError') {
    const cause = /, (\w+)/.exec(fields)?.[1] ?? 'GenericError';
    return { InstructionError: [first, cause === 'Custom' ? { Custom: second } : cause] };
  }
  if (name === 'DuplicateInstruction') return { DuplicateInstruction: first };
  return fields ? { [name]: { account_index: first } } : name;
}

/** A validator's wording, where it is more than the error's name spelt out. Clients match on these. */
const WORDING: Record<string, string> = {
  AccountNotFound: 'Attempt to debit an account but found no record of a prior credit.',
  AlreadyProcessed: 'This transaction has already been processed',
  BlockhashNotFound: 'Blockhash not found',
  InsufficientFundsForFee: 'Insufficient funds for fee',
  InvalidAccountForFee: 'This account may not be used to pay transaction fees',
  InvalidProgramForExecution: 'This program may not be used for executing instructions',
  ProgramAccountNotFound: 'Attempt to load a program that does not exist',
  SanitizeFailure: 'Transaction failed to sanitize accounts offsets correctly',
  SignatureFailure: 'Transaction did not pass signature verification',
  TooManyAccountLocks: 'Transaction locked too many accounts',
  AccountAlreadyInitialized: 'instruction requires an uninitialized account',
  ComputationalBudgetExceeded: 'Computational budget exceeded',
  IllegalOwner: 'Provided owner is not allowed',
  IncorrectAuthority: 'Incorrect authority provided',
  IncorrectProgramId: 'incorrect program id for instruction',
  InsufficientFunds: 'insufficient funds for instruction',
  InvalidAccountData: 'invalid account data for instruction',
  InvalidArgument: 'invalid program argument',
  MissingRequiredSignature: 'missing required signature for instruction',
  ProgramFailedToComplete: 'Program failed to complete',
  UninitializedAccount: 'instruction requires an initialized account',
};

const spell = (name: string): string => WORDING[name] ?? name.replace(/\B(?=[A-Z])/g, ' ').toLowerCase();

/** The sentence that follows "Transaction simulation failed: ". */
export function describeError(error: TransactionError): string {
  if (typeof error === 'string') return spell(error);
  const [name = '', detail] = Object.entries<[number, InstructionError] | number | { account_index: number }>(
    error,
  )[0]!;
  if (typeof detail === 'number') return `Transaction contains a duplicate instruction (${detail}) that is not allowed`;
  if (Array.isArray(detail)) {
    const [index, cause] = detail;
    const reason = typeof cause === 'string' ? spell(cause) : `custom program error: 0x${cause.Custom.toString(16)}`;
    return `Error processing Instruction ${index}: ${reason}`;
  }
  return name === 'InsufficientFundsForRent'
    ? `Transaction results in an account (${detail.account_index}) with insufficient funds for rent`
    : spell(name);
}
