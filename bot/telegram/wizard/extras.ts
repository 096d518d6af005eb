import { holdingOption } from '../members/holding.ts';
import { raffleOption } from '../raffle/setup.ts';
import type { WizardExtra } from './extra.ts';

/** One line for each extra. */
// prettier-ignore
export const wizardExtras: WizardExtra[] = [
  raffleOption,
  holdingOption,
];
