import { type Bot, BotError } from 'grammy';
import { withDeadline } from '../../ops/deadline.ts';
import type { Job } from '../../schedule/job.ts';
import type { Services } from '../../services.ts';
import { beginUpdate, changeUpdate, finishUpdate, type StoredUpdate, waitingLanes } from '../../store/updates.ts';
import type { BotContext } from '../feature.ts';
import { wholePaste } from './pastes.ts';
import { Postponed, type RedactedUpdate } from './postponing.ts';

/** An update that has been begun this often without finishing may be what kills the process. */
const MAX_ATTEMPTS = 5;
/** A handler that hangs must not silence its chat for good. */
const HANDLER_TIMEOUT_MS = 120_000;

/** Hands stored updates to the bot. The lease on a lane keeps its order across replicas. */
export function updateHandling({ db, log, clock }: Services, bot: Bot<BotContext>): Job {
  /** Handled, but not yet marked so, because the database was away. */
  const handled = new Set<number>();

  /** The bot itself fails only when it cannot even store an apology, and then the update is worth another try. */
  async function handle(stored: StoredUpdate, body: string): Promise<void> {
    const { id, receivedAt } = stored;
    const update = { ...(JSON.parse(await wholePaste(db, { ...stored, body })) as RedactedUpdate), receivedAt };
    await withDeadline(HANDLER_TIMEOUT_MS, bot.handleUpdate(update)).catch((err: unknown) => {
      if (err instanceof BotError) throw err.error;
      log.error({ err, update: id }, 'A handler hangs');
    });
    handled.add(id);
  }

  return {
    name: 'updates',
    concurrency: 32,
    due: () => waitingLanes(db, clock.now()),
    async work(lane, stopping) {
      while (!stopping.aborted) {
        const update = await beginUpdate(db, lane, clock.now());
        if (!update) return;
        try {
          if (update.attempts > MAX_ATTEMPTS) log.error({ update: update.id }, 'Gave up on an update');
          else if (update.body && !handled.has(update.id)) await handle(update, update.body);
        } catch (error) {
          if (!(error instanceof Postponed)) throw error;
          log.warn({ err: error.cause, update: update.id }, 'An update will be handled later');
          // The current second is partly over, and must not count towards Telegram's wait.
          return changeUpdate(db, update.id, { retryAt: clock.now() + error.seconds + 1, attempts: 0 });
        }
        await finishUpdate(db, update.id);
        handled.delete(update.id);
      }
    },
  };
}
