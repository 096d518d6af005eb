// Questions about the values that sales are made of. Each has a text `ask-<id>`, and `got-<id>` to repeat the answer.
import type { PublicKey } from '@solana/web3.js';
import {
  type AddressRole,
  type Candidate,
  checkAccount,
  readAddress,
  readAmount,
  readCount,
  readDuration,
  readEnd,
  type Reading,
  readStart,
} from '../../input/index.ts';
import { type Currency, type End, formatAmount, formatDuration, type Start, toDecimal } from '../../sale/index.ts';
import { plain, t, type Variables } from '../../texts/index.ts';
import { formatWhen } from '../when.ts';
import { accepted, ask, type Awaitable, checked, type Question, type Scope, type Verdict } from './question.ts';

export interface Term<Value, Data> {
  id: string;
  /** For both of its texts. */
  variables?: Variables;
  presets?: Candidate[];
  /** Refuses a value that was read well, or gives nothing. */
  check?(value: Value): Reading<never> | undefined;
  keep(value: Value): Data;
}

interface Reader<Value> {
  zoned?: boolean;
  read(text: string): Awaitable<Reading<Value>>;
  format(value: Value): string;
}

export function askTerm<Value, Data>(term: Term<Value, Data>, reader: Reader<Value>): Question<Data> {
  const { id, variables, presets } = term;
  return ask<Value, Data>({
    id,
    zoned: reader.zoned,
    prompt: () => ({ text: t(`ask-${id}`, variables), presets }),
    read: async (text): Promise<Verdict<Value>> =>
      checked(await reader.read(text), (value) => term.check?.(value) ?? accepted(value)),
    keep: (value) => term.keep(value),
    echo: (value) => t(`got-${id}`, { ...variables, value: reader.format(value) }),
  });
}

/** The text is in exponent form, which no reader takes for ambiguous. */
export const amountPreset = (amount: bigint, currency: Currency, key?: string): Candidate => ({
  label: key ? plain(key, { amount: formatAmount(amount, currency) }) : formatAmount(amount, currency),
  text: currency.decimals === 0 ? toDecimal(amount, 0) : `${amount}e-${currency.decimals}`,
});

export const askAmount = <Data>(
  { decimals, symbol }: Currency,
  term: Term<bigint, Data> & { allowZero?: boolean },
): Question<Data> =>
  askTerm(term, {
    read: (text) => readAmount(text, { decimals, symbol, source: 'chat', allowZero: term.allowZero }),
    format: (amount) => (amount === 0n ? plain('none') : formatAmount(amount, { decimals, symbol })),
  });

export const askCount = <Data>(term: Term<number, Data> & { min?: number }): Question<Data> =>
  askTerm(term, {
    read: (text) => readCount(text, { source: 'chat', min: term.min }),
    format: (count) => count.toLocaleString('en'),
  });

export const askDuration = <Data>(term: Term<number, Data>): Question<Data> =>
  askTerm(term, { read: readDuration, format: (seconds) => (seconds === 0 ? plain('none') : formatDuration(seconds)) });

export const askStart = <Data>(scope: Scope, term: Term<Start, Data> & { allowFull?: boolean }): Question<Data> =>
  askTerm(term, {
    zoned: true,
    read: (text) => readStart(text, { now: scope.now, zone: scope.zone, allowFull: term.allowFull }),
    format: (start) => formatWhen(start, scope),
  });

export const askEnd = <Data>(scope: Scope, start: Start, term: Term<End, Data>): Question<Data> =>
  askTerm(term, {
    zoned: true,
    read: (text) => readEnd(text, { now: scope.now, zone: scope.zone, start }),
    format: (end) => formatWhen(end, scope),
  });

/** Reads an address, and checks on the chain that it is the kind that is wanted. */
export async function readAccount({ services }: Scope, role: AddressRole, text: string): Promise<Reading<PublicKey>> {
  return checked(readAddress(text), async (address) =>
    checkAccount(role, address, await services.wicket.connection.getAccountInfo(address)),
  );
}

export const askAddress = <Data>(scope: Scope, role: AddressRole, term: Term<PublicKey, Data>): Question<Data> =>
  askTerm(term, { read: (text) => readAccount(scope, role, text), format: (address) => address.toBase58() });
