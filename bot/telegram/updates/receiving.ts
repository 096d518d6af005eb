import { type Api, GrammyError } from 'grammy';
import { setTimeout as sleep } from 'node:timers/promises';
import { judge } from '../../botapi/verdict.ts';
import type { Leases } from '../../schedule/leases.ts';
import type { Services } from '../../services.ts';
import type { Command } from '../feature.ts';
import { publishMenu } from '../menu.ts';
import { ALLOWED_UPDATES, type Intake } from './intake.ts';

const POLL_SECONDS = 25;
const LONGEST_PAUSE_MS = 5000;
const MENU_RETRY_MS = 30_000;

type GrammySignal = Parameters<Api['getUpdates']>[1];

export interface Receiver {
  /** Whether the last exchange with Telegram went well. */
  isConnected(): boolean;
  stop(): Promise<void>;
}

/** Tells Telegram where to send updates, and polls for them unless there is a webhook. It outlasts any outage. */
export function startReceiving(services: Services, commands: Command[], intake: Intake, leases: Leases): Receiver {
  const { api, settings, links, log } = services;
  const stopping = new AbortController();
  const signal = stopping.signal as GrammySignal;
  const pause = (ms: number): Promise<void> => sleep(ms, undefined, { signal: stopping.signal }).catch(() => undefined);
  let failures = 0;
  let hasPolled = false;
  let offset: number | undefined;

  const pauseAfter = (error: unknown, usualMs: number): Promise<void> => {
    const verdict = judge(error);
    return pause(verdict.kind === 'throttled' ? 1000 * verdict.seconds : usualMs);
  };

  /** The menu is cosmetic, so it is published beside the updates and never ahead of them. */
  async function keepPublishing(): Promise<void> {
    while (!stopping.signal.aborted) {
      try {
        return await publishMenu(api, commands, signal);
      } catch (err) {
        if (!stopping.signal.aborted) log.warn({ err }, 'The command menu is not published yet');
        await pauseAfter(err, MENU_RETRY_MS);
      }
    }
  }

  /** A webhook is deleted only once it is in the way, since Telegram limits how often that may be asked. */
  async function clearWebhook(error: unknown): Promise<[]> {
    if (!(error instanceof GrammyError && error.description.includes('webhook is active')) || hasPolled) throw error;
    await api.deleteWebhook({}, signal);
    return [];
  }

  /** Telegram forgets an update when it is asked for a later one, which happens only after the update is stored. */
  async function poll(): Promise<void> {
    if (!(await leases.take('polling'))) return pause(LONGEST_PAUSE_MS);
    const timeout = failures > 0 ? 0 : POLL_SECONDS;
    const updates = await api
      .getUpdates({ offset, timeout, allowed_updates: ALLOWED_UPDATES }, signal)
      .catch(clearWebhook);
    hasPolled = true;
    await intake(updates);
    const last = updates.at(-1);
    offset = last && last.update_id + 1;
  }

  async function persist(action: () => Promise<unknown>): Promise<void> {
    while (!stopping.signal.aborted) {
      try {
        await action();
        failures = 0;
        return;
      } catch (err) {
        if (stopping.signal.aborted) return;
        const isRival = err instanceof GrammyError && err.error_code === 409;
        if (failures++ % 60 === 0) log.warn({ err }, isRival ? 'Another program uses this BOT_TOKEN' : 'No updates');
        await pauseAfter(err, Math.min(200 * failures, LONGEST_PAUSE_MS));
      }
    }
  }

  async function run(): Promise<void> {
    if (settings.mode === 'webhook') {
      const options = { secret_token: settings.WEBHOOK_SECRET, allowed_updates: ALLOWED_UPDATES };
      await persist(() => api.setWebhook(links.webhook(), options, signal));
    } else while (!stopping.signal.aborted) await persist(poll);
  }

  const running = Promise.all([run(), keepPublishing()]);
  return {
    isConnected: () => failures === 0,
    async stop() {
      stopping.abort();
      await running;
    },
  };
}
