import type { Family } from '../context.ts';
import { deployCommand } from './deploy.ts';
import { listCommands } from './list.ts';
import { serveCommand } from './serve.ts';

/** In the order that `wicket --help` shows them. */
// prettier-ignore
export const families: Family[] = [
  serveCommand,
  listCommands,
  deployCommand,
];
