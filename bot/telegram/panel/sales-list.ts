import type { InlineKeyboardButton } from 'grammy/types';
import { z } from 'zod';
import { statusOf } from '../../media/index.ts';
import { type SaleRow, salesManagedBy } from '../../store/sales.ts';
import { plain, t } from '../../texts/index.ts';
import type { Scope, Screen } from '../dialog/question.ts';
import { buttonPayload } from '../payload.ts';
import { panelButton } from './item.ts';

export const ATTACH = 'attach';
const PAGE_SIZE = 8;

export const salesPress = buttonPayload('sales', { page: z.coerce.number().int().min(0) });

export const salesButton = (page = 0, label = 'all-sales'): InlineKeyboardButton => ({
  text: plain(label),
  callback_data: salesPress.pack({ page }),
});

function labelOf({ title, view, totals, closedAt }: SaleRow, now: number): string {
  const status =
    closedAt !== null || !view ? plain('status-closed') : statusOf({ ...view, now: Math.max(now, view.now) }, totals);
  return plain('sales-entry', { title, status });
}

/** The sales that a person manages, those that have closed last. */
export async function salesScreen({ services, userId, now }: Scope, page = 0): Promise<Screen> {
  const all = await salesManagedBy(services.db, userId);
  const sales = [
    ...all.filter(({ closedAt }) => closedAt === null),
    ...all.filter(({ closedAt }) => closedAt !== null),
  ];
  const [from, to] = [page * PAGE_SIZE, (page + 1) * PAGE_SIZE];
  const entries = sales
    .slice(from, to)
    .map((sale) => [panelButton(sale.address, 'main', { label: labelOf(sale, now) })]);
  const paging = [
    ...(page > 0 ? [salesButton(page - 1, 'sales-previous')] : []),
    ...(to < sales.length ? [salesButton(page + 1, 'sales-next')] : []),
  ];
  const attach = [{ text: plain('attach-sale'), callback_data: ATTACH }];
  return {
    text: t(sales.length > 0 ? 'sales-list' : 'sales-none'),
    buttons: [...entries, paging, attach].filter((row) => row.length > 0),
  };
}
