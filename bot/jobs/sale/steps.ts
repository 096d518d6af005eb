import type { SaleStep } from './step.ts';
import { liveCards } from '../../telegram/card/live.ts';
import { announcements } from '../../telegram/announcements/step.ts';
import { buyAlerts } from '../../telegram/announcements/buy-alerts.ts';

/** One line for each step of a sale's pass, in order. One that throws is tried again and holds up no other. */
// prettier-ignore
export const saleSteps: SaleStep[] = [
  liveCards,
  announcements,
  buyAlerts,
];
