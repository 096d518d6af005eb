import type { BotCommand } from 'grammy/types';
import { z } from 'zod';
import { badRequest } from '../errors.ts';
import type { Chat } from '../model.ts';
import { isAdmin, isMember, type Network } from '../network.ts';
import { chatId, json, method, text } from './method.ts';

const scoped = {
  scope: json(z.object({ type: z.string(), chat_id: chatId.optional() })).optional(),
  language_code: text,
};

const scopeKey = ({ scope, language_code }: z.output<z.ZodObject<typeof scoped>>): string =>
  [scope?.type ?? 'default', scope?.chat_id, language_code].filter(Boolean).join(' ');

/** The command menu that a person sees in a chat: the list of the narrowest scope that has one. */
export function commandMenu(network: Network, chat: Chat, userId: number): BotCommand[] {
  if (chat.type === 'channel' || !isMember(chat, network.bot.id)) return [];
  const scopes =
    chat.type === 'private'
      ? ['all_private_chats']
      : [...(isAdmin(chat, userId) ? ['all_chat_administrators'] : []), 'all_group_chats'];
  return [`chat ${chat.id}`, ...scopes, 'default'].map((key) => network.state.commands[key]).find(Boolean) ?? [];
}

const commands = json(z.array(z.object({ command: z.string(), description: z.string() })));

export const profileMethods = {
  getMe: method({}, ({ bot }) => ({
    ...bot,
    can_join_groups: true,
    can_read_all_group_messages: false,
    supports_inline_queries: true,
    can_connect_to_business: false,
    has_main_web_app: false,
    has_topics_enabled: false,
    allows_users_to_create_topics: false,
    can_manage_bots: false,
    supports_join_request_queries: false,
  })),

  setMyCommands: method({ commands, ...scoped }, ({ state }, params) => {
    if (params.commands.length > 100) throw badRequest('BOT_COMMANDS_TOO_MUCH');
    for (const { command, description } of params.commands) {
      if (!/^[a-z\d_]{1,32}$/.test(command)) throw badRequest('BOT_COMMAND_INVALID');
      if (description === '' || [...description].length > 256) throw badRequest('BOT_COMMAND_DESCRIPTION_INVALID');
    }
    state.commands[scopeKey(params)] = params.commands;
    return true;
  }),

  getMyCommands: method(scoped, ({ state }, params) => state.commands[scopeKey(params)] ?? []),

  deleteMyCommands: method(scoped, ({ state }, params) => delete state.commands[scopeKey(params)]),

  setMyDescription: method({ description: text }, ({ state }, { description = '' }) => {
    if ([...description].length > 512) throw badRequest('BOT_DESC_INVALID');
    state.descriptions.long = description;
    return true;
  }),

  setMyShortDescription: method({ short_description: text }, ({ state }, { short_description = '' }) => {
    if ([...short_description].length > 120) throw badRequest('BOT_SHARETEXT_INVALID');
    state.descriptions.short = short_description;
    return true;
  }),

  getMyDescription: method({}, ({ state }) => ({ description: state.descriptions.long })),

  getMyShortDescription: method({}, ({ state }) => ({ short_description: state.descriptions.short })),
};
