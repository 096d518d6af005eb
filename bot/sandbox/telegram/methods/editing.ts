import type { Message } from 'grammy/types';
import { z } from 'zod';
import { checkContent, readableChat, writableChat } from '../access.ts';
import { postService } from '../delivery.ts';
import { badRequest } from '../errors.ts';
import { fileFromBot, type Upload } from '../files.ts';
import { inlineButtons } from '../markup.ts';
import { type Chat, type ChatMessage, type Content, fileIdOf } from '../model.ts';
import { findMessage, hasRight, type Network } from '../network.ts';
import { captionText, messageText } from '../text.ts';
import { wireMessage } from '../wire.ts';
import { captionParams, chatId, entities, integer, json, markup, method, text } from './method.ts';

const DELETABLE_FOR = 48 * 3600;
const NOT_MODIFIED =
  'message is not modified: specified new message content and reply markup are exactly the same as a current content and reply markup of the message';

const target = {
  chat_id: chatId.optional(),
  message_id: integer.optional(),
  inline_message_id: text,
  reply_markup: markup,
};
type Target = z.output<z.ZodObject<typeof target>>;

function editable(network: Network, { chat_id, message_id, inline_message_id }: Target): ChatMessage {
  if (inline_message_id) {
    const all = Object.values(network.state.chats).flatMap((chat) => chat.messages);
    const message = all.find(({ inlineId }) => inlineId === inline_message_id);
    if (!message) throw badRequest('MESSAGE_ID_INVALID');
    return message;
  }
  if (chat_id === undefined) throw badRequest('chat_id is empty');
  const message = findMessage(writableChat(network, chat_id), message_id);
  if (!message) throw badRequest('message to edit not found');
  if (message.from !== network.bot.id || message.service) throw badRequest("message can't be edited");
  return message;
}

const fingerprint = (content: Content): string =>
  JSON.stringify([content.text, content.entities, content.buttons, fileIdOf(content)]);

/** An edit that names no buttons takes the old ones away. */
function edit(network: Network, params: Target, change: (old: ChatMessage) => Partial<Content>): Message | true {
  const message = editable(network, params);
  if (params.reply_markup && !params.reply_markup.inline_keyboard) throw badRequest('inline keyboard expected');
  const chat = network.chat(message.chatId);
  const changes = change(message);
  const buttons = inlineButtons(params.reply_markup, { chat, domain: network.state.domain });
  if (!message.inlineId && fileIdOf(changes)) checkContent(network, chat, changes);
  const edited = { ...message, ...changes, buttons };
  network.flood.admit(chat, 'edit');
  if (fingerprint(edited) === fingerprint(message)) throw badRequest(NOT_MODIFIED);
  Object.assign(message, edited, { editDate: network.now(), revision: ++network.state.revision });
  return params.inline_message_id ? true : wireMessage(network, message);
}

function pinnableChat(network: Network, id: number | string): Chat {
  const chat = readableChat(network, id);
  const right = chat.type === 'channel' ? 'can_edit_messages' : 'can_pin_messages';
  if (chat.type !== 'private' && !hasRight(chat, network.bot.id, right)) {
    throw badRequest('not enough rights to manage pinned messages in the chat');
  }
  return chat;
}

const media = json(z.object({ type: z.enum(['photo', 'document', 'animation']), media: z.string(), ...captionParams }));

export const editingMethods = {
  editMessageText: method({ ...target, text, parse_mode: text, entities }, (network, params) =>
    edit(network, params, (old) => {
      if (fileIdOf(old)) throw badRequest('there is no text in the message to edit');
      return messageText(params);
    }),
  ),

  editMessageCaption: method({ ...target, ...captionParams }, (network, params) =>
    edit(network, params, (old) => {
      if (!fileIdOf(old)) throw badRequest('there is no caption in the message to edit');
      return captionText(params);
    }),
  ),

  editMessageMedia: method({ ...target, media }, (network, params, { uploads }) =>
    edit(network, params, () => {
      const { type, media: reference } = params.media;
      const file = fileFromBot(
        network,
        type,
        reference,
        params.inline_message_id ? new Map<string, Upload>() : uploads,
      );
      return {
        ...captionText(params.media),
        photo: undefined,
        document: undefined,
        animation: undefined,
        [type]: file,
      };
    }),
  ),

  editMessageReplyMarkup: method(target, (network, params) => edit(network, params, () => ({}))),

  deleteMessage: method({ chat_id: chatId, message_id: integer }, (network, { chat_id, message_id }) => {
    const chat = readableChat(network, chat_id);
    const message = findMessage(chat, message_id);
    if (!message) throw badRequest('message to delete not found');
    const allowed =
      chat.type === 'private' ||
      message.from === network.bot.id ||
      hasRight(chat, network.bot.id, 'can_delete_messages');
    if (!allowed || message.date <= network.now() - DELETABLE_FOR) throw badRequest("message can't be deleted");
    network.remove(chat, (other) => other === message);
    return true;
  }),

  pinChatMessage: method({ chat_id: chatId, message_id: integer }, (network, { chat_id, message_id }) => {
    const chat = pinnableChat(network, chat_id);
    const message = findMessage(chat, message_id);
    if (!message) throw badRequest('message to pin not found');
    chat.pinned = [...chat.pinned.filter((id) => id !== message_id), message_id];
    const service = { pinned_message: wireMessage(network, message) };
    postService(network, chat, network.bot.id, `${network.bot.first_name} pinned a message`, service);
    return true;
  }),

  unpinChatMessage: method({ chat_id: chatId, message_id: integer.optional() }, (network, params) => {
    const chat = pinnableChat(network, params.chat_id);
    const message = findMessage(chat, params.message_id ?? chat.pinned.at(-1));
    if (!message) throw badRequest('message to unpin not found');
    chat.pinned = chat.pinned.filter((id) => id !== message.id);
    return true;
  }),
};
