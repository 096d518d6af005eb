import type { Api } from 'grammy';
import type { UserFromGetMe } from 'grammy/types';
import { SendBudget } from './botapi/budget.ts';
import type { WorkflowServices } from './workflows/services.ts';

/** What every front is built from. */
export interface Services extends WorkflowServices {
  /** For questions to Telegram, and for changes to messages that it already has. */
  api: Api;
  /** Telegram's flood limits, which `api` and the outbox both draw on. */
  sendBudget: SendBudget;
  me: UserFromGetMe;
  /** Paths of same-origin module scripts that every page loads before its own. */
  pageScripts: string[];
}
