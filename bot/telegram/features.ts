import { forgetMe } from './buyers/forget-me.ts';
import { myTickets } from './buyers/my-tickets.ts';
import { remindMe } from './buyers/reminders.ts';
import { saleCommand } from './card/command.ts';
import { inlineCards } from './card/inline.ts';
import { announceHere } from './chats/announce-here.ts';
import { chatChanges } from './chats/changes.ts';
import type { Feature } from './feature.ts';
import { holdersEntry } from './holders/entry.ts';
import { memberJoining } from './members/join.ts';
import { selling } from './selling.ts';

/** One line for each feature. Handlers run in this order, and the menu lists commands in it. */
// prettier-ignore
export const features: Feature[] = [
  selling,
  chatChanges,
  myTickets,
  saleCommand,
  announceHere,
  remindMe,
  inlineCards,
  forgetMe,
  memberJoining,
  holdersEntry,
];
