import { outboxSending } from './telegram/outbox/sending.ts';
import { compacting, housekeeping, retention } from './jobs/housekeeping.ts';
import { operatorWork } from './jobs/operator/work.ts';
import { salePasses } from './jobs/sale/pass.ts';
import type { StepFactory } from './schedule/step.ts';
import { attributing, signRequestCleaning } from './jobs/web.ts';
import { unmuting } from './telegram/chats/unmuting.ts';
import { memberSeating } from './workflows/members/seating.ts';
import { raffleDraws } from './workflows/raffle/draw.ts';
import { previewExpiry, sellerChores } from './workflows/chores/step.ts';
import { signingConfirmations } from './workflows/signing/confirm.ts';

/** One line for each kind of work that is not part of a sale's pass. */
// prettier-ignore
export const steps: StepFactory[] = [
  salePasses,
  operatorWork,
  outboxSending,
  housekeeping,
  compacting,
  retention,
  attributing,
  signRequestCleaning,
  unmuting,
  memberSeating,
  raffleDraws,
  signingConfirmations,
  sellerChores,
  previewExpiry,
];
