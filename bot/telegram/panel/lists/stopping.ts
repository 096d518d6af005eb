import { stopImports } from '../../../store/chores.ts';
import type { Db } from '../../../store/database.ts';
import { keepCurrent } from '../../../store/outbox.ts';
import type { SaleRow } from '../../../store/sales.ts';
import { t } from '../../../texts/index.ts';
import { progressKey } from '../../notices/chores.ts';

/** Ends a sale's imports, or one person's, and says so in their messages. Gives whether there was one. */
export async function stopAdding(db: Db, { address, title }: SaleRow, senderId?: number): Promise<boolean> {
  const text = t('import-stopped', { title });
  const stopped = await stopImports(db, address, senderId);
  for (const { id, userId } of stopped) await keepCurrent(db, { key: progressKey(id), chatId: userId, text });
  return stopped.length > 0;
}
