// The two ways in which a workflow reaches people: it tells them what it has done, and asks Telegram about them.
import type { Blocked, Currency, RaffleRecord, SaleView } from '../sale/index.ts';
import type { SaleChat } from '../store/chats.ts';
import type { Chore } from '../store/chores.ts';
import type { Db } from '../store/database.ts';
import type { Member } from '../store/members.ts';
import type { SaleRow } from '../store/sales.ts';
import type { Stall } from '../store/schema/sales.ts';
import type { Problems, Purse } from '../store/schema/sellers.ts';
import type { PlannedChat, SalePlan } from '../store/schema/sign-requests.ts';
import type { SignRequest } from '../store/sign-requests.ts';

/** `unknown` is the bot's failing, not the person's: it has no right to ask. */
export type Membership = 'banned' | 'member' | 'unknown' | 'outsider';

/** Telegram could not be asked. `retryAfter` is the seconds that it asks for, if it names any. */
export class ChatsAwayError extends Error {
  constructor(
    readonly retryAfter: number | undefined,
    cause: unknown,
  ) {
    super('Telegram did not answer', { cause });
  }
}

export interface ChatQuestions {
  /** Throws `ChatsAwayError`. */
  standingIn(chatId: number, userId: number): Promise<Membership>;
  /** Why this person cannot have a sale announced in a chat, in words for them. Nothing if Telegram does not say. */
  objectionTo(chatId: number, userId: number): Promise<string | undefined>;
  /** Whether any chat got the notice of a raffle's slot. What has not gone by now is taken back. */
  wasCommitmentHeard(tx: Db, sale: string, record: RaffleRecord): Promise<boolean>;
}

interface Progress {
  done: number;
  total: number;
}

export type ChoreState =
  | ({ is: 'importing' } & Progress)
  | { is: 'imported'; total: number; refused: Problems }
  | ({ is: 'sweeping' } & Progress)
  | { is: 'swept'; now: bigint; total: bigint; currency: Currency; blocked: Blocked[] }
  | ({ is: 'winding-up'; stage: 'tally' | 'settle' | 'close' } & Progress)
  | { is: 'wound-up'; left: number }
  | { is: 'stalled'; stall: Stall }
  | { is: 'refused'; reason: string }
  | { is: 'stopped' };

type Titled = Pick<SaleRow, 'address' | 'title'>;

export interface MemberNotices {
  entered: { sale: Titled; request: SignRequest; wallet: string; closesAt: number };
  /** `reasons` has the wallets that got no seat. */
  seating: { sale: Titled; members: Member[]; reasons: Map<string, string> };
  seatShown: { member: Member };
  placeLost: { sale: Titled; member: Member; standing: Membership };
  membersUnseen: { sale: SaleRow; chat: SaleChat };
  raffleCommitted: { sale: Titled; record: RaffleRecord; until: number };
  raffleNotNeeded: { sale: Titled; entrants: number; left: number };
  raffleDrawn: { sale: Titled; record: RaffleRecord; passedOver: number; losers: Member[] };
  /** `movedTo` is the new close, if there is time for one. */
  raffleMissed: { sale: SaleRow; closesAt: number; movedTo?: number };
}

export interface SellerNotices {
  created: { userId: number; view: SaleView; plan: SalePlan; objections: Map<PlannedChat, string> };
  signed: { request: SignRequest; sale: Titled };
  toppedUp: { request: SignRequest; sale: Titled; purse: Purse; lamports: bigint };
  proposalRefused: { request: SignRequest; reason: string };
  proposalPartDone: { request: SignRequest; done: number };
  proposalGivenUp: { request: SignRequest };
  stuck: { sale: Titled; since: number; reason: string };
  unstuck: { sale: Titled; since: number };
}

export interface Notices extends MemberNotices, SellerNotices {
  chore: { chore: Pick<Chore, 'id' | 'userId' | 'kind'>; sale: SaleRow; state: ChoreState };
}

/** It takes the transaction, so that a change and its message commit together. */
export type Tell = <Kind extends keyof Notices>(tx: Db, kind: Kind, facts: Notices[Kind]) => Promise<void>;
