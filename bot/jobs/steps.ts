import { outboxSending } from '../telegram/outbox/sending.ts';
import { compacting, housekeeping, retention } from './housekeeping.ts';
import { operatorWork } from './operator/work.ts';
import { salePasses } from './sale/pass.ts';
import type { StepFactory } from './step.ts';
import { attributing, signRequestCleaning } from './web.ts';
import { unmuting } from '../telegram/chats/unmuting.ts';
import { memberSeating } from '../telegram/members/seating.ts';
import { raffleDraws } from '../telegram/raffle/draw.ts';
import { previewExpiry, sellerChores } from '../telegram/panel/chores.ts';
import { signingConfirmations } from '../telegram/signing/confirm.ts';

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
