import { LangErrorMessage } from '@coral-xyz/anchor';
import { Refusal, type RefusalCode } from '../errors.ts';
import { idl } from '../program.ts';

const NOT_ENOUGH_SOL = 'The wallet does not have enough SOL for this, its fee included. Add some and try again.';

/** Failures of the runtime and the token programs, by what their error or their logs say. */
const KNOWN: [pattern: RegExp, code: RefusalCode, message: string][] = [
  [
    /ProgramAccountNotFound|UnsupportedProgramId|InvalidProgramForExecution|not deployed/,
    'programMissing',
    'The Wicket program is not on this cluster. Check the RPC URL and the program id.',
  ],
  [
    /"AccountNotFound"|InsufficientFundsForFee|insufficient lamports|"account_index":0\b/,
    'insufficientSol',
    NOT_ENOUGH_SOL,
  ],
  [
    /InsufficientFundsForRent/,
    'belowRent',
    "An account would be left short of the network's rent: it is new and paid too little, or older than a rise in that rent. Send it a little SOL first.",
  ],
  [/Error: insufficient funds/i, 'insufficientTokens', 'The wallet does not hold enough of the token.'],
  [
    /Account is frozen/i,
    'accountFrozen',
    "The token's issuer has frozen one of the accounts. Use another account, or ask the issuer.",
  ],
  [/paused on this mint/i, 'accountFrozen', "The token's issuer has paused all transfers. Try again when they resume."],
  [
    /CPI Guard/i,
    'failed',
    "The wallet's token account has CPI Guard on, which blocks this transfer. Turn it off and try again.",
  ],
  [
    /Allocate: account .* already in use|Create Account: account .* already in use/,
    'failed',
    'That account exists already.',
  ],
];

/** The custom codes that both token programs share, for a build of them that logs nothing. */
const TOKEN_ERRORS = new Map([
  [1, 'Error: insufficient funds'],
  [17, 'Account is frozen'],
]);

/** Turns a transaction's error, with its logs when there are any, into a sentence. */
export function explainFailure(error: unknown, logs: readonly string[] | null = null): Refusal {
  const described = JSON.stringify(error);
  const custom = Number(/"Custom":(\d+)/.exec(described)?.[1] ?? NaN);
  const own = idl.errors.find(({ code }) => code === custom);
  if (own) return new Refusal(own.name);

  const failedInToken = /^Program Token/.test(logs?.find((line) => line.includes(' failed: ')) ?? '');
  const evidence = [described, ...(logs ?? []), failedInToken ? TOKEN_ERRORS.get(custom) : ''].join('\n');
  const known = KNOWN.find(([pattern]) => pattern.test(evidence));
  if (known) return new Refusal(known[1], known[2]);

  const anchor = LangErrorMessage.get(custom);
  if (anchor)
    return new Refusal('wrongAccount', `The sale or ticket is not as expected, and may have been closed (${anchor}).`);
  return new Refusal('failed', `The chain refused the transaction: ${described}.`);
}
