import { downloadFile } from '../../../botapi/client.ts';
import { MAX_LIST_BYTES } from '../../../input/index.ts';
import { tierIndex } from '../../../sale/index.ts';
import { savePreview } from '../../../store/chores.ts';
import { t } from '../../../texts/index.ts';
import { accepted, type Answer, ask, type Question, refused, type Verdict } from '../../dialog/question.ts';
import type { Panel } from '../item.ts';
import { useQuota } from '../quota.ts';
import { parseApart } from './thread.ts';

async function contentOf({ services: { api } }: Panel, { text, file }: Answer): Promise<string | Uint8Array> {
  return file ? downloadFile(api, (await api.getFile(file.file_id)).file_path ?? '') : text;
}

/** The guard on typed text cannot see into a file. */
async function dropSecret({ services, userId }: Panel, { messageId = 0 }: Answer): Promise<Verdict<never>> {
  const deleted = await services.api.deleteMessage(userId, messageId).catch(() => false);
  return { kind: 'declined', html: t('list-has-secret', { deleted: String(deleted) }) };
}

/** Reads the list into the store, and gives the id of its preview. */
async function takeList(panel: Panel, answer: Answer): Promise<Verdict<number>> {
  const { services, sale, view, userId, now } = panel;
  if (!answer.text && !answer.file) return refused('list-not-a-file');
  if ((answer.file?.file_size ?? 0) > MAX_LIST_BYTES) return refused('list-too-large');
  const { decimals, symbol } = view.token;
  const tiers = view.sale.tiers.length > 1 ? view.sale.tiers.map(({ name }) => name) : undefined;
  if (answer.file) await useQuota(panel, 'upload');
  const content = await contentOf(panel, answer);
  const parsed = await parseApart({ content, options: { decimals, symbol, tiers }, usualTier: tierIndex(view.sale) });
  if (!parsed) return refused('list-too-heavy');
  const { reading, hasSecret } = parsed;
  if (hasSecret) return dropSecret(panel, answer);
  if (reading.kind !== 'value') return reading;
  return accepted((await savePreview(services.db, { sale: sale.address, userId }, reading.value, now)).id);
}

export function askList(panel: Panel): Question<{ preview: number }> {
  const { sale } = panel.view;
  const variables = {
    count: sale.tiers.length,
    tiers: sale.tiers.map(({ name }) => name).join(', '),
    usual: sale.tiers[tierIndex(sale)]?.name ?? '',
  };
  return ask({
    id: 'list',
    attachments: true,
    prompt: { text: t('ask-list', variables) },
    read: (_, answer) => takeList(panel, answer),
    keep: (preview: number) => ({ preview }),
  });
}
