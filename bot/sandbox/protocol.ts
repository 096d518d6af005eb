/** What the sandbox's server tells its page. Types only, so that browser code can import them. */
import type { BotCommand, InlineKeyboardButton, KeyboardButton, MessageEntity } from 'grammy/types';
import type { Name } from './cast.ts';
import type { ChatType, StoredFile } from './telegram/model.ts';

export type { Name };

export interface MessageView {
  id: number;
  revision: number;
  author: string;
  own: boolean;
  /** A line about the chat, such as "… joined the group". */
  service: boolean;
  viaBot: boolean;
  date: number;
  edited: boolean;
  text: string;
  entities: MessageEntity[];
  buttons: InlineKeyboardButton[][];
  file?: StoredFile;
  /** The start of the message that this one answers. */
  quote?: string;
  /** In a forum, unless it is the General topic. */
  topic?: string;
}

export interface ChatSummary {
  id: number;
  type: ChatType;
  title: string;
  preview: string;
  /** Of the newest message that someone else wrote. */
  revision: number;
}

export interface ChatView extends ChatSummary {
  subtitle: string;
  messages: MessageView[];
  pinned?: { id: number; text: string };
  keyboard: KeyboardButton[][];
  commands: BotCommand[];
  /** A forum's topics, with General as 0. */
  topics: { id: number; name: string }[];
  /** Why this person cannot write here. */
  closed?: string;
}

/** Telegram as one person sees it. */
export interface ChatsView {
  /** Changes whenever any chat does. */
  version: number;
  botUsername: string;
  people: { name: Name; revision: number }[];
  chats: ChatSummary[];
  open: ChatView;
}

export interface Holding {
  symbol: string;
  /** Whole tokens, ready to show. */
  amount: string;
  mint?: string;
}

export interface WalletView {
  name: Name;
  address: string;
  holdings: Holding[];
}

/** The next step of a first sale, and a short cut to it. */
export interface Hint {
  /** From 1 to 7. */
  step: number | 'done';
  text: string;
  action?: { label: string; as?: Name; inGroup?: boolean; send?: string; skipTo?: number };
}

export interface Overview {
  now: number;
  ahead: number;
  /** False when the chats are in real Telegram. */
  hasChats: boolean;
  wallets: WalletView[];
  tokens: { symbol: string; mint: string }[];
  hint: Hint;
}

/** What follows from an action of a person's. */
export interface Outcome {
  notice?: string;
  /** The notice must be dismissed by hand. */
  alert?: boolean;
  openChat?: number;
  /** Repeat the action with `picked` set to one of these. */
  pick?: ChatSummary[];
  results?: { id: string; title: string; description?: string }[];
  /** The button above inline results, which leads to the bot's chat. */
  startButton?: { text: string; url: string };
}

/** What a practice wallet shows before it signs. */
export interface Preview {
  changes: Holding[];
  /** Why the transaction would fail. */
  problem?: string;
}
