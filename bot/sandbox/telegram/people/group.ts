import type { ChatPermissions } from 'grammy/types';
import { changeMembership, postAndDeliver, postService } from '../delivery.ts';
import { NotPossible } from '../errors.ts';
import type { Chat, ChatType, Membership, Rights } from '../model.ts';
import type { Network } from '../network.ts';
import { rightsIn } from '../wire.ts';

export interface GroupOptions {
  title: string;
  /** A supergroup unless stated. */
  type?: Exclude<ChatType, 'private'>;
  forum?: boolean;
  username?: string;
  hiddenMembers?: boolean;
  /** The bot's standing from the start: an administrator with every right unless stated. */
  bot?: 'admin' | 'member' | 'absent' | Rights;
}

const SUPERGROUP_IDS = -1_002_000_000_000;
const GROUP_IDS = -4_000_000_000;

/** A group or channel, with what its owner can do to it. */
export class Group {
  constructor(
    protected readonly network: Network,
    /** Changes when the group becomes a supergroup. */
    public id: number,
  ) {}

  static create(network: Network, ownerId: number, options: GroupOptions): Group {
    const { title, type = 'supergroup', username, forum, hiddenMembers, bot = 'admin' } = options;
    const id = (type === 'group' ? GROUP_IDS : SUPERGROUP_IDS) - network.nextId();
    const members = { [ownerId]: { status: 'creator' as const } };
    // A forum's General topic has the id 1, so no other topic may get it.
    network.addChat({
      id,
      type,
      title,
      username,
      members,
      hiddenMembers,
      ...(forum && { topics: {}, lastMessageId: 1 }),
    });
    const group = new Group(network, id);
    if (bot !== 'absent') group.addBot(bot);
    return group;
  }

  get chat(): Chat {
    return this.network.chat(this.id);
  }

  get #ownerId(): number {
    return Number(Object.entries(this.chat.members).find(([, { status }]) => status === 'creator')?.[0]);
  }

  #set(userId: number, to: Membership): void {
    changeMembership(this.network, this.chat, { by: this.#ownerId, userId, to });
  }

  add(...people: { id: number }[]): void {
    for (const { id } of people) this.#set(id, { status: 'member' });
  }

  /** Makes an administrator, with every right unless stated. `{ is_anonymous: true }` works for the owner too. */
  promote({ id }: { id: number }, rights?: Rights): void {
    const every = Object.fromEntries(rightsIn(this.chat).map((right) => [right, right !== 'is_anonymous']));
    this.#set(id, { status: id === this.#ownerId ? 'creator' : 'administrator', rights: rights ?? every });
  }

  /** Leaves a member no permissions but these. */
  mute({ id }: { id: number }, permissions?: ChatPermissions): void {
    this.#set(id, { status: 'restricted', permissions });
  }

  /** Changes what ordinary members may do. Telegram does not tell a bot of it. */
  setPermissions(permissions: ChatPermissions): void {
    this.chat.permissions = permissions;
  }

  kick({ id }: { id: number }): void {
    this.#set(id, { status: 'kicked' });
  }

  /** Adds the bot, or changes its rights. */
  addBot(standing: 'admin' | 'member' | Rights = 'admin'): void {
    if (standing === 'member') this.add(this.network.bot);
    else this.promote(this.network.bot, standing === 'admin' ? undefined : standing);
  }

  kickBot(): void {
    this.kick(this.network.bot);
  }

  /** Turns a basic group into a supergroup, which has a new id and none of the old message ids. Gives that id. */
  migrate(): number {
    const old = this.chat;
    if (old.type !== 'group') throw new NotPossible('Only a basic group can become a supergroup.');
    const by = this.#ownerId;
    const id = SUPERGROUP_IDS - this.network.nextId();
    const chat = this.network.addChat({
      id,
      type: 'supergroup',
      title: old.title,
      members: structuredClone(old.members),
    });
    const text = 'The group became a supergroup';
    postService(this.network, old, by, text, { migrate_to_chat_id: id });
    postService(this.network, chat, by, text, { migrate_from_chat_id: old.id });
    return (this.id = old.migratedTo = id);
  }

  /** Gives the new topic's `message_thread_id`. */
  createTopic(name: string): number {
    const { topics, lastMessageId } = this.chat;
    if (!topics) throw new NotPossible('Only a forum has topics.');
    const threadId = lastMessageId + 1;
    topics[threadId] = { name };
    const service = {
      forum_topic_created: { name, icon_color: 0x6fb9f0 },
      message_thread_id: threadId,
      is_topic_message: true,
    };
    postService(this.network, this.chat, this.#ownerId, `The topic “${name}” was created`, service);
    return threadId;
  }

  /** Without an id it is the General topic. */
  closeTopic(threadId?: number): void {
    this.#setClosed(threadId, true);
  }

  reopenTopic(threadId?: number): void {
    this.#setClosed(threadId, false);
  }

  #setClosed(threadId: number | undefined, closed: boolean): void {
    const { chat } = this;
    const topic = threadId && chat.topics?.[threadId];
    if (!(threadId ? topic : chat.topics)) throw new NotPossible('There is no such topic.');
    if (topic) topic.closed = closed;
    else chat.generalClosed = closed;
    const change = closed ? 'closed' : 'reopened';
    const service = { [`forum_topic_${change}`]: {} };
    postAndDeliver(this.network, chat, { from: this.#ownerId, text: `The topic was ${change}`, service, threadId });
  }

  /** Telegram tells a bot of neither a deleted topic nor a deleted message. */
  deleteTopic(threadId: number): void {
    delete this.chat.topics?.[threadId];
    this.network.remove(this.chat, (message) => message.threadId === threadId || message.id === threadId);
  }

  deleteMessage({ id }: { id: number }): void {
    this.network.remove(this.chat, (message) => message.id === id);
  }
}
