import { SELLER } from './cast.ts';
import type { Hint } from './protocol.ts';

/** The first step of a sale. */
export const firstHint = (): Hint => ({
  step: 1,
  steps: 6,
  text: 'You are the seller. Ask the bot for a new sale.',
  action: { label: 'Send /newsale', as: SELLER, send: '/newsale' },
});
