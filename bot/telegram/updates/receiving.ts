import { setTimeout as sleep } from 'node:timers/promises';
import { type Api, GrammyError } from 'grammy';
import type { Leases } from '../../jobs/leases.ts';
import type { Services } from '../../services.ts';
import type { Command } from '../feature.ts';
import { publishMenu } from '../menu.ts';
import { ALLOWED_UPDATES, type Intake } from './intake.ts';

const POLL_SECONDS = 25;
const LONGEST_PAUSE_MS = 5000;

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
  let offset: number | undefined;

  async function register(): Promise<void> {
    if (settings.mode === 'webhook') {
      const options = { secret_token: settings.WEBHOOK_SECRET, allowed_updates: ALLOWED_UPDATES };
      await api.setWebhook(links.webhook(), options, signal);
    } else await api.deleteWebhook({}, signal);
    await publishMenu(api, commands);
  }

  /** Telegram forgets an update when it is asked for a later one, which happens only after the update is stored. */
  async function poll(): Promise<void> {
    if (!(await leases.take('polling'))) return pause(LONGEST_PAUSE_MS);
    const timeout = failures > 0 ? 0 : POLL_SECONDS;
    const updates = await api.getUpdates({ offset, timeout, allowed_updates: ALLOWED_UPDATES }, signal);
    await intake(updates);
    const last = updates.at(-1);
    offset = last && last.update_id + 1;
  }

  async function persist(action: () => Promise<void>): Promise<void> {
    while (!stopping.signal.aborted) {
      try {
        await action();
        failures = 0;
        return;
      } catch (err) {
        if (stopping.signal.aborted) return;
        const isRival = err instanceof GrammyError && err.error_code === 409;
        if (failures++ % 60 === 0) log.warn({ err }, isRival ? 'Another program uses this BOT_TOKEN' : 'No updates');
        await pause(Math.min(200 * failures, LONGEST_PAUSE_MS));
      }
    }
  }

  async function run(): Promise<void> {
    await persist(register);
    while (settings.mode !== 'webhook' && !stopping.signal.aborted) await persist(poll);
  }

  const running = run();
  return {
    isConnected: () => failures === 0,
    stop() {
      stopping.abort();
      return running;
    },
  };
}
