import { type Api, InputFile } from 'grammy';
import type { OutboxRow } from '../../store/outbox.ts';
import type { OutboxContent } from '../../store/schema/outbox.ts';

export type WaitingRow = OutboxRow & { content: OutboxContent };

const METHODS = { photo: 'sendPhoto', document: 'sendDocument', animation: 'sendAnimation' } as const;

/** What the text is the caption of, if anything. */
export function attachmentOf({
  file,
  content,
  textOnly,
}: WaitingRow): { kind: keyof typeof METHODS; source: InputFile | string } | undefined {
  if (textOnly) return undefined;
  if (content.media) return { kind: content.media.kind, source: content.media.fileId };
  return content.file && { kind: content.file.kind, source: new InputFile(file!, content.file.name) };
}

const previewOf = ({ preview }: OutboxContent) => ({ link_preview_options: { is_disabled: !preview } });
const buttonsOf = ({ buttons }: OutboxContent) => ({ reply_markup: buttons && { inline_keyboard: buttons } });

/** Gives the new message's id. */
export async function send(api: Api, row: WaitingRow): Promise<number> {
  const { chatId, content } = row;
  // Telegram refuses the id of the General topic, which is 1.
  const topic = row.threadId > 1 ? row.threadId : undefined;
  const options = { ...buttonsOf(content), message_thread_id: topic, disable_notification: content.silent };
  const attachment = attachmentOf(row);
  if (!attachment)
    return (await api.sendMessage(chatId, content.text, { ...options, ...previewOf(content) })).message_id;
  return (await api[METHODS[attachment.kind]](chatId, attachment.source, { ...options, caption: content.text }))
    .message_id;
}

export async function edit(api: Api, row: WaitingRow, messageId: number): Promise<void> {
  const { chatId, content } = row;
  const attachment = attachmentOf(row);
  if (attachment) {
    const media = {
      type: attachment.kind,
      media: attachment.source,
      caption: content.text,
      parse_mode: 'HTML',
    } as const;
    await api.editMessageMedia(chatId, messageId, media, buttonsOf(content));
  } else await api.editMessageText(chatId, messageId, content.text, { ...buttonsOf(content), ...previewOf(content) });
}

export async function setPinned(api: Api, chatId: number, messageId: number, pinned: boolean): Promise<void> {
  if (pinned) await api.pinChatMessage(chatId, messageId, { disable_notification: true });
  else await api.unpinChatMessage(chatId, messageId);
}
