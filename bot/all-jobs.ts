import { compacting, housekeeping, retention } from './jobs/housekeeping.ts';
import { operatorWork } from './jobs/operator/work.ts';
import { salePasses } from './jobs/sale/pass.ts';
import { attributing, refreshingWeb, signRequestCleaning } from './jobs/web.ts';
import type { JobFactory } from './schedule/job.ts';
import type { SaleJob } from './schedule/sale-job.ts';
import type { Services } from './services.ts';
import { advertising } from './telegram/announcements/advertising.ts';
import { buyAlerts } from './telegram/announcements/buy-alerts.ts';
import { announcements } from './telegram/announcements/job.ts';
import { sendOutcomes, sendReceipts } from './telegram/buyers/notices.ts';
import { sendReminders } from './telegram/buyers/reminders.ts';
import { liveCards } from './telegram/card/live.ts';
import { unmuting } from './telegram/chats/unmuting.ts';
import { outboxSending } from './telegram/outbox/sending.ts';
import { lowFunds } from './telegram/panel/low-funds.ts';
import { raffleNotices } from './telegram/raffle/setup.ts';
import { finalReport } from './telegram/report/job.ts';
import { previewExpiry, sellerChores } from './workflows/chores/job.ts';
import { memberSeating, usedSeatsExpiry } from './workflows/members/seating.ts';
import { raffleDraws } from './workflows/raffle/draw.ts';
import { signingConfirmations } from './workflows/signing/confirm.ts';

/** One line for each job of a sale's pass, in order. One that throws is tried again and holds up no other. */
// prettier-ignore
const saleJobs: SaleJob<Services>[] = [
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
export const allJobs: JobFactory<Services>[] = [
  salePasses(saleJobs),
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
