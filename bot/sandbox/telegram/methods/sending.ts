import type { Message } from 'grammy/types';
import { z } from 'zod';
import { checkContent, checkTopic, writableChat } from '../access.ts';
import { badRequest } from '../errors.ts';
import { fileFromBot, findFile, MAX_DOWNLOAD } from '../files.ts';
import { inlineButtons, keyboardAfter } from '../markup.ts';
import type { Content } from '../model.ts';
import { findMessage, type Network } from '../network.ts';
import { captionText, messageText } from '../text.ts';
import { wireMessage } from '../wire.ts';
import { captionParams, chatId, entities, flag, integer, json, markup, method, text } from './method.ts';

const envelope = {
  chat_id: chatId,
  message_thread_id: integer.optional(),
  reply_parameters: json(z.object({ message_id: integer, allow_sending_without_reply: flag })).optional(),
  reply_markup: markup,
  /** Refused, so that a message meant for one reader is never shown to a whole group. */
  ephemeral_message_parameters: z.never().optional(),
};

function send(
  network: Network,
  params: z.output<z.ZodObject<typeof envelope>>,
  content: Omit<Content, 'buttons'>,
): Message {
  const chat = writableChat(network, params.chat_id);
  const buttons = inlineButtons(params.reply_markup, { chat, domain: network.state.domain });
  checkContent(network, chat, content);
  checkTopic(network, chat, params.message_thread_id);
  const keyboard = keyboardAfter(chat, params.reply_markup);
  const reply = params.reply_parameters;
  const repliedTo = reply && findMessage(chat, reply.message_id);
  if (reply && !repliedTo && !reply.allow_sending_without_reply) throw badRequest('message to be replied not found');

  network.flood.admit(chat, 'send');
  chat.keyboard = keyboard;
  const threadId = params.message_thread_id || repliedTo?.threadId;
  const message = network.post(chat, { from: network.bot.id, ...content, buttons, threadId, replyTo: repliedTo?.id });
  return wireMessage(network, message);
}

const chatAction = z.string().regex(/^(typing|choose_sticker|find_location|(upload|record)_\w+)$/);

export const sendingMethods = {
  sendMessage: method({ ...envelope, text, parse_mode: text, entities }, (network, params) =>
    send(network, params, messageText(params)),
  ),

  sendPhoto: method({ ...envelope, ...captionParams, photo: text }, (network, params, { uploads }) =>
    send(network, params, { ...captionText(params), photo: fileFromBot(network, 'photo', params.photo, uploads) }),
  ),

  sendDocument: method({ ...envelope, ...captionParams, document: text }, (network, params, { uploads }) => {
    const document = fileFromBot(network, 'document', params.document, uploads);
    return send(network, params, { ...captionText(params), document });
  }),

  sendAnimation: method({ ...envelope, ...captionParams, animation: text }, (network, params, { uploads }) => {
    const animation = fileFromBot(network, 'animation', params.animation, uploads);
    return send(network, params, { ...captionText(params), animation });
  }),

  sendChatAction: method({ chat_id: chatId, action: chatAction }, (network, { chat_id, action }) => {
    network.actions.set(writableChat(network, chat_id).id, { action, atMs: network.nowMs() });
    return true;
  }),

  getFile: method({ file_id: z.string() }, (network, { file_id }) => {
    const file = findFile(network, file_id);
    if (!file) throw badRequest('invalid file_id');
    if (file.size > MAX_DOWNLOAD) throw badRequest('file is too big');
    return {
      file_id,
      file_unique_id: file_id.slice(0, 16),
      file_size: file.size,
      file_path: `${file.kind}s/${file_id}`,
    };
  }),
};
