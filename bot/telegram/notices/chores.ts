import type { Services } from '../../services.ts';
import type { Chore } from '../../store/chores.ts';
import { keepCurrent, type OutgoingMessage } from '../../store/outbox.ts';
import { t } from '../../texts/index.ts';

const BAR_LENGTH = 10;

export const progressKey = (choreId: number): string => `chore:${choreId}`;

/** A chore has one message, which is edited as it goes. */
export const report = (
  { db }: Pick<Services, 'db'>,
  { id, userId }: Chore,
  message: Pick<OutgoingMessage, 'text' | 'buttons'>,
): Promise<void> => keepCurrent(db, { key: progressKey(id), chatId: userId, ...message });

export function progressBar(done: number, total: number): string {
  const filled = Math.floor((BAR_LENGTH * done) / Math.max(1, total));
  return t('progress-bar', { bar: '▰'.repeat(filled) + '▱'.repeat(BAR_LENGTH - filled), done, total });
}
