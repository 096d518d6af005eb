import { bigserial, index, integer, pgTable, primaryKey, text, unique } from 'drizzle-orm/pg-core';
import type { RaffleRecord } from '../../sale/index.ts';
import { int53, json, u64 } from '../columns.ts';
import { saleColumn } from './sales.ts';

/** `entered` waits for the raffle, and `admitted` for the operator to add the ticket. */
export type MemberState = 'entered' | 'admitted' | 'seated' | 'unseated';

/** Who has asked for a seat. The two keys are what make it one for each account and one for each wallet. */
export const members = pgTable(
  'members',
  {
    /** The order of arrival, in which seats are given. */
    id: bigserial('id', { mode: 'number' }).primaryKey(),
    sale: saleColumn(),
    wallet: text('wallet').notNull(),
    /** None once the person has asked to be forgotten. */
    userId: int53('user_id'),
    state: text('state').$type<MemberState>().notNull(),
    /** Seats that the account has had. Each costs the operator a fee. */
    seatings: integer('seatings').notNull().default(0),
    /** When Telegram last said that the account is in the sale's chats. */
    checkedAt: int53('checked_at').notNull().default(0),
    /** When the operator next tries to add the ticket. */
    dueAt: int53('due_at'),
  },
  (table) => [
    unique('members_wallet').on(table.sale, table.wallet),
    unique('members_account').on(table.userId, table.sale),
    index('members_due').on(table.dueAt),
  ],
);

/** Digests of accounts that had a seat and have no row any more, kept until the sale ends so that no limit resets. */
export const usedSeats = pgTable(
  'used_seats',
  {
    sale: saleColumn(),
    digest: text('digest').notNull(),
    /** The seats that the account had and gave up. None if it was forgotten with one, and so gets no other. */
    seatings: integer('seatings'),
  },
  (table) => [primaryKey({ columns: [table.sale, table.digest] })],
);

/** What a wallet must hold to join. */
export const requiredHoldings = pgTable('required_holdings', {
  sale: saleColumn().primaryKey(),
  mint: text('mint').notNull(),
  amount: u64('amount').notNull(),
  symbol: text('symbol').notNull(),
  decimals: integer('decimals').notNull(),
});

export const raffles = pgTable(
  'raffles',
  {
    sale: saleColumn().primaryKey(),
    closesAt: int53('closes_at').notNull(),
    stage: text('stage').$type<'open' | 'committed' | 'over'>().notNull().default('open'),
    /** None while entries are open, and when every entrant got a seat. */
    record: json<RaffleRecord>('record'),
    dueAt: int53('due_at'),
  },
  (table) => [index('raffles_due').on(table.dueAt)],
);

export const holdersGroups = pgTable(
  'holders_groups',
  {
    sale: saleColumn().primaryKey(),
    chatId: int53('chat_id').notNull(),
    title: text('title').notNull(),
    /** It only files a join request, so it is safe to forward. */
    inviteLink: text('invite_link').notNull(),
  },
  (table) => [index('holders_groups_chat').on(table.chatId)],
);

/** The one account that each buying wallet has let into the holders' group. None once they are forgotten. */
export const holderPasses = pgTable(
  'holder_passes',
  { sale: saleColumn(), wallet: text('wallet').notNull(), userId: int53('user_id') },
  (table) => [primaryKey({ columns: [table.sale, table.wallet] })],
);
