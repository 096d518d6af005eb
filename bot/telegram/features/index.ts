import type { Feature } from '../feature.ts';
import { chatChanges } from './chat-changes.ts';

/** One line for each feature. Handlers run in this order, and the menu lists commands in it. */
// prettier-ignore
export const features: Feature[] = [
  chatChanges,
];
