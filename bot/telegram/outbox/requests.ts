import { type Api, InputFile } from 'grammy';
import type { OutboxRow } from '../../store/outbox.ts';
import type { OutboxContent } from '../../store/schema/outbox.ts';

export type WaitingRow = OutboxRow & { content: OutboxContent };

const upload = ({ file, content }: WaitingRow): InputFile => new InputFile(file!, content.file?.name);
const previewOf = ({ preview }: OutboxContent) => ({ link_preview_options: { is_disabled: !preview } });
const buttonsOf = ({ buttons }: OutboxContent) => ({ reply_markup: buttons && { inline_keyboard: buttons } });

/** Gives the new message's id. */
export async function send(api: Api, row: WaitingRow): Promise<number> {
  const { chatId, content } = row;
  // Telegram refuses the id of the General topic, which is 1.
  const topic = row.threadId > 1 ? row.threadId : undefined;
  const options = { ...buttonsOf(content), message_thread_id: topic, disable_notification: content.silent };
  if (!content.file)
    return (await api.sendMessage(chatId, content.text, { ...options, ...previewOf(content) })).message_id;
  const method = content.file.kind === 'photo' ? 'sendPhoto' : 'sendDocument';
  return (await api[method](chatId, upload(row), { ...options, caption: content.text })).message_id;
}

export async function edit(api: Api, row: WaitingRow, messageId: number): Promise<void> {
  const { chatId, content } = row;
  if (content.file) {
    const media = { type: content.file.kind, media: upload(row), caption: content.text, parse_mode: 'HTML' } as const;
    await api.editMessageMedia(chatId, messageId, media, buttonsOf(content));
  } else await api.editMessageText(chatId, messageId, content.text, { ...buttonsOf(content), ...previewOf(content) });
}

export async function setPinned(api: Api, chatId: number, messageId: number, pinned: boolean): Promise<void> {
  if (pinned) await api.pinChatMessage(chatId, messageId, { disable_notification: true });
  else await api.unpinChatMessage(chatId, messageId);
}
