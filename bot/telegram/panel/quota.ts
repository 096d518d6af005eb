import type { Limiter } from '../../ops/limiter.ts';
import { Refusal } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { plain } from '../../texts/index.ts';
import type { Scope } from '../dialog/question.ts';

/** What one person may do in an hour, over all their sales. A preview asks the node about every wallet of its list. */
export const HOURLY = { upload: 20, preview: 120, export: 20 };

type Costly = keyof typeof HOURLY;

const limiters = new WeakMap<Services, Partial<Record<Costly, Limiter>>>();

/** Counts one use, or refuses it with the time to wait. */
export async function useQuota({ services, userId }: Scope, kind: Costly): Promise<void> {
  const made = limiters.get(services) ?? {};
  limiters.set(services, made);
  made[kind] ??= services.limiter({ name: kind, uses: HOURLY[kind], seconds: 3600 });
  const minutes = Math.ceil((await made[kind](userId)) / 60);
  if (minutes > 0) throw new Refusal('failed', plain('quota-used', { kind, most: HOURLY[kind], minutes }));
}
