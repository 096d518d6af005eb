import type { Document, InlineKeyboardButton, KeyboardButton } from 'grammy/types';
import type { Candidate, Reading } from '../../input/index.ts';
import type { Services } from '../../services.ts';
import { plain } from '../../texts/index.ts';
import type { Written } from '../written.ts';

export type Awaitable<T> = T | Promise<T>;

/** Whom the bot is talking to, and when. */
export interface Scope {
  services: Services;
  userId: number;
  /** The person's time zone, or UTC until they have named one. */
  zone: string;
  now: number;
}

/** A message that asks nothing. The text is HTML. */
export interface Screen {
  text: string;
  buttons?: InlineKeyboardButton[][];
}

export interface Prompt extends Screen {
  /** Buttons that answer as if their `text` had been typed. */
  presets?: Candidate[];
  /** Makes it a reply keyboard with these keys first, which is the only kind that can pick a chat. */
  keys?: KeyboardButton[][];
}

/** The text is empty when a file or a chat was sent instead. */
export interface Answer {
  text: string;
  messageId?: number;
  file?: Pick<Document, 'file_id' | 'file_size'>;
  sharedChat?: number;
  /** The message with its formatting, caption and picture. None for a button. */
  written?: Written;
}

/** A reading, or a refusal whose message is HTML already. */
export type Verdict<T> = Reading<T> | { kind: 'declined'; html: string };

export interface Question<Data> {
  /** An answer counts only for the question that was shown, so give a changed question a new id. */
  id: string;
  /** The answer is a time. The person's zone is asked first if it matters and is not known. */
  zoned?: boolean;
  /** A file or a chat may be sent instead of text. */
  attachments?: boolean;
  prompt(): Awaitable<Prompt>;
  /** Gives the data with this answer in it, and in HTML what was understood. */
  take(answer: Answer): Promise<Verdict<{ data: Data; understood?: string }>>;
}

export const isQuestion = <Data>(step: object): step is Question<Data> => 'take' in step;

export interface Asking<Value, Data> extends Pick<Question<Data>, 'id' | 'zoned' | 'attachments'> {
  prompt: Prompt | (() => Awaitable<Prompt>);
  read(text: string, answer: Answer): Awaitable<Verdict<Value>>;
  keep(value: Value): Data;
  /** HTML that repeats the value back. */
  echo?(value: Value): string;
}

/** A question that is answered by typing, or by a preset. */
export function ask<Value, Data>(asking: Asking<Value, Data>): Question<Data> {
  const { id, zoned, attachments, prompt } = asking;
  return {
    id,
    zoned,
    attachments,
    prompt: typeof prompt === 'function' ? prompt : () => prompt,
    async take(answer) {
      const verdict = await asking.read(answer.text, answer);
      if (verdict.kind !== 'value') return verdict;
      return accepted({ data: asking.keep(verdict.value), understood: asking.echo?.(verdict.value) });
    },
  };
}

export interface Choice<Data> {
  label: string;
  data: Data;
  understood?: string;
}

/** A question that only its buttons answer. */
export function choose<Data>(
  id: string,
  screen: string | (() => Awaitable<Screen>),
  choices: Choice<Data>[],
): Question<Data> {
  return {
    id,
    prompt: async () => ({
      ...(typeof screen === 'string' ? { text: screen } : await screen()),
      presets: choices.map(({ label }) => ({ label, text: label })),
    }),
    take({ text }) {
      const choice = choices.find(({ label }) => label === text);
      return Promise.resolve(choice ? accepted(choice) : refused('dialog-tap-a-button'));
    },
  };
}

/** A question about a part of some larger data. */
export const asPartOf = <Part, Data>(question: Question<Part>, whole: (part: Part) => Data): Question<Data> => ({
  ...question,
  async take(answer) {
    const verdict = await question.take(answer);
    return verdict.kind === 'value' ? accepted({ ...verdict.value, data: whole(verdict.value.data) }) : verdict;
  },
});

export const accepted = <T>(value: T): Reading<T> => ({ kind: 'value', value });

/** A refusal in the words of one of the texts. */
export const refused = (...text: Parameters<typeof plain>): Reading<never> => ({
  kind: 'refused',
  message: plain(...text),
});

/** Goes on with a value, and passes any other reading through. */
export const checked = <T, Result>(reading: Reading<T>, check: (value: T) => Result): Result | Reading<never> =>
  reading.kind === 'value' ? check(reading.value) : reading;

/** A preset whose label is one of the texts. */
export const preset = (key: string, text: string): Candidate => ({ label: plain(key), text });
