import type { PublicKey } from '@solana/web3.js';
import pLimit from 'p-limit';
import type { Draft, WicketClient } from '../sale/index.ts';
import type { Cli } from './context.ts';

const SIMULATIONS_AT_ONCE = 4;

/** Ends a command in success once it has printed what a multisig should import. Nothing was sent. */
export class Proposed extends Error {}

export const isMultisig = (cli: Cli): boolean => cli.options().multisig !== undefined;

interface Proposal {
  sale: PublicKey;
  drafts: Draft[];
  statement?: string;
  /** What to do once the multisig has executed them. */
  next?: string;
}

/** Simulates the drafts, prints them for a multisig to import, and ends the command. */
export async function propose(
  cli: Cli,
  wicket: WicketClient,
  { sale, drafts, statement, next }: Proposal,
): Promise<never> {
  const proposals = await pLimit(SIMULATIONS_AT_ONCE).map(drafts, (draft) => wicket.exportDraft(draft));
  const multisig = await cli.wallet();
  if (statement) cli.note(statement);
  cli.note(
    proposals.length === 0
      ? 'There is nothing to propose.'
      : `Nothing was sent. For sale ${sale.toBase58()}, import each line as a transaction of the vault ${multisig.toBase58()}.`,
  );
  if (proposals.some(({ fitsProposal }) => !fitsProposal))
    cli.note('It is long, so Squads needs its transaction buffer.');
  if (next) cli.note(next);
  cli.print({ sale, multisig, proposals, next }, proposals.map(({ message }) => message).join('\n'));
  throw new Proposed();
}
