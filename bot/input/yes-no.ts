import { accept, type Reading, refuse } from './reading.ts';
import { tidy } from './text.ts';

/** Reads yes or no, also as `y`, `n`, `true`, `false`, `on`, `off`, `1` and `0`. */
export function readYesNo(typed: string): Reading<boolean> {
  const text = tidy(typed).replace(/[.!]$/, '');
  if (/^(y|yes|yeah|yep|true|on|1|ok|okay|sure|👍|✅)$/iu.test(text)) return accept(true);
  if (/^(n|no|nope|false|off|0|👎|❌)$/iu.test(text)) return accept(false);
  return refuse('Answer yes or no.');
}
