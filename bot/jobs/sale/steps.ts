import type { SaleStep } from '../../schedule/sale-step.ts';
import { liveCards } from '../../telegram/card/live.ts';
import { advertising } from '../../telegram/announcements/advertising.ts';
import { announcements } from '../../telegram/announcements/step.ts';
import { buyAlerts } from '../../telegram/announcements/buy-alerts.ts';
import { sendReminders } from '../../telegram/buyers/reminders.ts';
import { sendOutcomes, sendReceipts } from '../../telegram/buyers/notices.ts';
import { finalReport } from '../../telegram/report/step.ts';
import { refreshingWeb } from '../web.ts';
import { usedSeatsExpiry } from '../../workflows/members/seating.ts';
import { raffleNotices } from '../../telegram/raffle/setup.ts';
import { lowFunds } from '../../telegram/panel/low-funds.ts';

/** One line for each step of a sale's pass, in order. One that throws is tried again and holds up no other. */
// prettier-ignore
export const saleSteps: SaleStep[] = [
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
