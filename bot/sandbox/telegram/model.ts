import type {
  BotCommand,
  ChatAdministratorRights,
  ChatInviteLink,
  ChatPermissions,
  InlineKeyboardButton,
  KeyboardButton,
  Message,
  MessageEntity,
  Update,
  User,
} from 'grammy/types';

export type ChatType = 'private' | 'group' | 'supergroup' | 'channel';
export type Rights = Partial<ChatAdministratorRights>;

export interface Membership {
  /** A `restricted` member may do only what `permissions` grants. */
  status: 'creator' | 'administrator' | 'member' | 'restricted' | 'left' | 'kicked';
  rights?: Rights;
  permissions?: ChatPermissions;
}

/** Text as a reader sees it: markup is gone, and offsets count UTF-16 code units. */
export interface Formatted {
  text: string;
  entities: MessageEntity[];
}

/** The part of a message that its author chooses. `text` is the caption when there is a file. */
export interface Content extends Formatted {
  buttons: InlineKeyboardButton[][];
  /** A file id. */
  photo?: string;
  /** A file id. */
  document?: string;
  /** A file id. */
  animation?: string;
}

export const fileIdOf = ({ photo, document, animation }: Partial<Content>): string | undefined =>
  photo ?? document ?? animation;

export interface ChatMessage extends Content {
  id: number;
  chatId: number;
  from: number;
  date: number;
  editDate?: number;
  /** Rises with every post and edit in any chat, so that a reader can tell what is new. */
  revision: number;
  /** Posted in the name of the group by an anonymous administrator. */
  anonymous?: boolean;
  threadId?: number;
  replyTo?: number;
  /** Set on a message that a person sent through inline mode. */
  inlineId?: string;
  /** The fields of a service message, as they go on the wire. `text` then says what happened. */
  service?: Partial<Message>;
}

export interface Chat {
  id: number;
  type: ChatType;
  title: string;
  username?: string;
  members: Record<number, Membership>;
  messages: ChatMessage[];
  lastMessageId: number;
  /** Message ids, oldest pin first. */
  pinned: number[];
  /** Only a forum has topics. The General topic is not among them. */
  topics?: Record<number, { name: string; closed?: boolean }>;
  generalClosed?: boolean;
  /** What a group's ordinary members may do. Whatever is not named is allowed. */
  permissions?: ChatPermissions;
  /** Only administrators can see who is in the group. */
  hiddenMembers?: boolean;
  migratedTo?: number;
  keyboard?: { rows: KeyboardButton[][]; oneTime: boolean };
  inviteLinks: ChatInviteLink[];
  joinRequests: { userId: number; date: number; link: string }[];
  /** Private chats: whether the person has ever written to the bot. */
  opened?: boolean;
  /** Private chats: the person has deleted their account. */
  deactivated?: boolean;
}

export interface StoredFile {
  id: string;
  kind: 'photo' | 'document' | 'animation';
  name: string;
  mimeType: string;
  size: number;
}

export interface Webhook {
  url: string;
  secret?: string;
}

/** Everything that outlives a restart, as plain JSON. */
export interface State {
  users: Record<number, User>;
  chats: Record<number, Chat>;
  files: Record<string, StoredFile>;
  /** Keyed by scope and language. */
  commands: Record<string, BotCommand[]>;
  descriptions: { long: string; short: string };
  pending: { update: Update; date: number }[];
  allowedUpdates: string[];
  webhook?: Webhook;
  /** The host that was linked to the bot with /setdomain in BotFather. */
  domain?: string;
  lastUpdateId: number;
  lastId: number;
  revision: number;
}

export const emptyState = (): State => ({
  users: {},
  chats: {},
  files: {},
  commands: {},
  descriptions: { long: '', short: '' },
  pending: [],
  allowedUpdates: [],
  lastUpdateId: 0,
  lastId: 0,
  revision: 0,
});
