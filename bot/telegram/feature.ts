import type { Conversation, ConversationFlavor } from '@grammyjs/conversations';
import type { Context, Middleware } from 'grammy';
import type { Services } from '../services.ts';

export type BotContext = ConversationFlavor<Context>;

/** A conversation function's first parameter. Contexts inside it are plain `Context`. */
export type BotConversation = Conversation<BotContext, Context>;

export interface Command {
  /** Its description is the text `command-<name>`. */
  name: string;
  in: ('private' | 'group')[];
}

export interface FeatureParts {
  /** For the command menu and `/help`. */
  commands?: Command[];
  /** Results of `createConversation`. They run in private chats, ahead of every feature's handlers. */
  conversations?: Middleware<BotContext>[];
  handlers: Middleware<BotContext>;
}

export type Feature = (services: Services) => FeatureParts;
