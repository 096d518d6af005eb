import type { Family } from '../context.ts';
import { amendCommands } from './amend.ts';
import { buyerCommands } from './buyer.ts';
import { controlCommands } from './control.ts';
import { deployCommand } from './deploy.ts';
import { doctorCommand } from './doctor.ts';
import { finishCommands } from './finish.ts';
import { fundsCommands } from './funds.ts';
import { infoCommands } from './info.ts';
import { initCommand } from './init.ts';
import { listCommands } from './list.ts';
import { serveCommand } from './serve.ts';
import { userCommands } from './user.ts';
import { raffleCommands } from './raffle.ts';

/** In the order that `wicket --help` shows them. */
// prettier-ignore
export const families: Family[] = [
  serveCommand,
  initCommand,
  fundsCommands,
  userCommands,
  amendCommands,
  controlCommands,
  finishCommands,
  buyerCommands,
  infoCommands,
  listCommands,
  deployCommand,
  doctorCommand,
  raffleCommands,
];
