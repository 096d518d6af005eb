import type { WicketIdl } from './idl.ts';
import { idl } from './program.ts';

/** The name of one of the program's errors, such as `overLimit`. */
export type ProgramErrorCode = WicketIdl['errors'][number]['name'];

export type RefusalCode =
  | ProgramErrorCode
  | 'saleNotFound'
  | 'notAMint'
  | 'notRegistered'
  | 'insufficientSol'
  | 'insufficientTokens'
  | 'belowRent'
  | 'programMissing'
  | 'tooLarge'
  | 'unknownVersion'
  | 'failed';

/** The request cannot succeed as it stands. The message is a sentence for the person who made it. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly code: RefusalCode;

  /** Without a message, a program error has the program's own. */
  constructor(code: RefusalCode, message?: string) {
    super(message ?? idl.errors.find(({ name }) => name === code)?.msg ?? code);
    this.code = code;
  }
}

/** The transaction's blockhash ran out before it landed. It never will, so sending it anew is safe. */
export class TransactionExpired extends Error {
  override readonly name = 'TransactionExpired';

  constructor() {
    super('The network did not take the transaction in time, and nothing changed. Try again.');
  }
}

/** The RPC node stopped answering after the transaction was sent. Look at the chain before sending it anew. */
export class OutcomeUnknown extends Error {
  override readonly name = 'OutcomeUnknown';
  readonly signature: string;

  constructor(signature: string, cause: unknown) {
    super(`The RPC node stopped answering, so transaction ${signature} may have landed. Check before you repeat it.`, {
      cause,
    });
    this.signature = signature;
  }
}
