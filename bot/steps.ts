import { compacting,housekeeping,retention } from './jobs/housekeeping.ts';
import { operatorWork } from './jobs/operator/work.ts';
import { salePasses } from './jobs/sale/pass.ts';
import { attributing,refreshingWeb,signRequestCleaning } from './jobs/web.ts';
import type { SaleStep } from './schedule/sale-step.ts';
import type { StepFactory } from './schedule/step.ts';
import type { Services } from './services.ts';
import { advertising } from './telegram/announcements/advertising.ts';
import { buyAlerts } from './telegram/announcements/buy-alerts.ts';
import { announcements } from './telegram/announcements/step.ts';
import { sendOutcomes,sendReceipts } from './telegram/buyers/notices.ts';
import { sendReminders } from './telegram/buyers/reminders.ts';
import { liveCards } from './telegram/card/live.ts';
import { unmuting } from './telegram/chats/unmuting.ts';
import { outboxSending } from './telegram/outbox/sending.ts';
import { lowFunds } from './telegram/panel/low-funds.ts';
import { raffleNotices } from './telegram/raffle/setup.ts';
import { finalReport } from './telegram/report/step.ts';
import { previewExpiry,sellerChores } from './workflows/chores/step.ts';
import { memberSeating,usedSeatsExpiry } from './workflows/members/seating.ts';
import { raffleDraws } from './workflows/raffle/draw.ts';
import { signingConfirmations } from './workflows/signing/confirm.ts';

/** One line for each step of a sale's pass, in order. One that throws is tried again and holds up no other. */
// prettier-ignore
const saleSteps: SaleStep<Services>[] = [
  refreshingWeb,
  liveCards,
  advertising(announcements),
  advertising(buyAlerts),
  advertising(sendReminders),
  sendReceipts,
  sendOutcomes,
  finalReport,
  advertising(raffleNotices),
  usedSeatsExpiry,
  lowFunds,
];

/** One line for each kind of work that is not part of a sale's pass. */
// prettier-ignore
export const steps: StepFactory<Services>[] = [
  salePasses(saleSteps),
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
