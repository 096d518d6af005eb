import type { Candidate } from '../../input/index.ts';
import type { Db } from '../../store/database.ts';
import { deleteValue, getValue, setValue } from '../../store/values.ts';
import type { Awaitable, Question, Scope, Screen } from './question.ts';

/** A series of questions, as a function of the answers so far. The data is plain, and may hold amounts and keys. */
export interface Flow<Data = unknown> {
  name: string;
  /** The answers are set aside, not dropped, when another flow begins. */
  isKeptAside?: boolean;
  /** The next question, or the screen that ends the flow. A `Refusal` sends the person back to the last question. */
  next(scope: Scope, data: Data): Awaitable<Question<Data> | Screen>;
  /** The screen after Cancel. */
  leave(scope: Scope, data: Data): Awaitable<Screen>;
}

/** Where a flow begins. */
export interface Opening {
  flow: string;
  data: unknown;
  /** The data before each earlier answer, for Back. */
  trail?: unknown[];
}

/** One person's place in a flow. It is kept apart from the conversation's replay log, and so outlives any release. */
export interface Dialog extends Required<Opening> {
  /** The question that was shown, and its buttons. */
  question: string;
  presets: Candidate[];
  hasKeys: boolean;
  messageId?: number;
  /** The update that led here. Buttons carry it, so those of an earlier question do nothing. */
  turn: number;
  /** A time that waits for the person's zone. */
  pendingTime?: string;
}

const KEPT_SECONDS = 7 * 86_400;

/** A person has one dialog under way, and at most one draft set aside. */
type Slot = 'dialog' | 'draft';

export const findDialog = (db: Db, userId: number, slot: Slot = 'dialog'): Promise<Dialog | undefined> =>
  getValue<Dialog>(db, `${slot}:${userId}`);

export const saveDialog = ({ services, userId, now }: Scope, dialog: Dialog, slot: Slot = 'dialog'): Promise<void> =>
  setValue(services.db, `${slot}:${userId}`, dialog, now + KEPT_SECONDS);

export const dropDialog = (db: Db, userId: number, slot: Slot = 'dialog'): Promise<void> =>
  deleteValue(db, `${slot}:${userId}`);
