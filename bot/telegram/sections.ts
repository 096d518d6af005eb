import { lines, paragraphs } from './lines.ts';

/** `paragraphs` for lists of lines. An empty list leaves no gap. */
export const sections = (...groups: string[][]): string => paragraphs(...groups.map((group) => lines(...group)));
