import { MAX_TEXT } from '../text.ts';

/** Where an app ends a message that has to be cut: after a line, after a line or a full stop, or at the very limit. */
export type Cutting = 'line' | 'sentence' | 'limit';

const BREAKS = { line: ['\n', ' '], sentence: ['\n', '.'], limit: [] };

function cutOf(window: string, cutting: Cutting): number {
  const ends = BREAKS[cutting].map((mark) => window.lastIndexOf(mark) + 1);
  const end = cutting === 'sentence' ? Math.max(...ends) : ends.find((at) => at > MAX_TEXT / 2);
  return end || window.length;
}

/** An app sends a text that is too long as several messages, and nothing marks them as one. */
export function splitText(text: string, cutting: Cutting): string[] {
  if (text.length <= MAX_TEXT) return [text];
  const cut = cutOf(text.slice(0, MAX_TEXT), cutting);
  return [text.slice(0, cut), ...splitText(text.slice(cut), cutting)];
}
