import type { Command } from 'commander';

/** Adds a command whose first argument is the sale. */
export const saleCommand = (parent: Command, name: string, description: string): Command =>
  parent.command(name).description(description).argument('<sale>', "the sale's address, or a mint that has only one");

/** The closing section of a command's help. Each example is given without the leading `wicket`. */
export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  wicket ${line}`).join('\n')}`;

/** A count with its noun: `1 wallet`, `2,500 wallets`. */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
