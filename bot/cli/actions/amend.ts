import { readCount } from '../../input/amount.ts';
import { valueOf } from '../../input/reading.ts';
import { describeAction, type SellerAction, tierIndex } from '../../sale/index.ts';
import { termsOfSale } from '../../workflows/terms/terms.ts';
import type { BadgeFlags, TimeFlags } from '../commands/flags.ts';
import type { Cli } from '../context.ts';
import { factSheet, printSent } from '../report/result.ts';
import { termRows } from '../report/terms.ts';
import { openSession, type Session, submit } from '../session.ts';
import { readBadgeFlags } from '../terms/extras.ts';
import { amendedTiers } from '../terms/tiers.ts';
import { readTimeFlags } from '../terms/times.ts';
import { perform } from './manage.ts';

/** Signs an amendment and prints the terms as the chain has them afterwards. */
async function amend(session: Session, action: SellerAction, isIrreversible: boolean): Promise<void> {
  const { wicket, view } = session;
  const statement = isIrreversible ? describeAction(view, action) : undefined;
  const signature = await submit(session, await wicket.draftSellerAction(view, action), statement);
  const { sale } = await wicket.getSale(view.sale.address);
  const terms = termsOfSale(sale);
  printSent(session, signature, `Amended.\n${factSheet(termRows(terms, view))}`, { times: terms.times });
}

export async function amendSize(cli: Cli, sale: string, sizeText: string, tierName?: string): Promise<void> {
  const size = valueOf(readCount(sizeText, { source: 'plain' }), 'Size');
  const session = await openSession(cli, sale, 'seller');
  const tier = tierName === undefined ? undefined : tierIndex(session.view.sale, tierName);
  await perform(session, { kind: 'resize', size, tier }, `The whitelist's size is ${size}.`, { whitelistSize: size });
}

export async function amendTimes(cli: Cli, sale: string, flags: TimeFlags): Promise<void> {
  if (Object.keys(flags).length === 0) throw new Error('Name a time to change, such as --sale-end-time.');
  const session = await openSession(cli, sale, 'seller');
  const { now, sale: terms } = session.view;
  const times = readTimeFlags(flags, now, termsOfSale(terms).times);
  // An open phase cannot be put off again, and an open escrowed sale's end cannot move back out.
  const opens = times.saleStart === 'now' || times.registrationStart === 'now';
  await amend(session, { kind: 'amend', times }, opens || (terms.escrowed && times.saleEnd !== undefined));
}

export async function amendTiers(cli: Cli, sale: string, specs: string[]): Promise<void> {
  const session = await openSession(cli, sale, 'seller');
  await amend(session, { kind: 'amend', tiers: amendedTiers(session.view, specs) }, false);
}

export async function amendBadges(cli: Cli, sale: string, flags: BadgeFlags): Promise<void> {
  const session = await openSession(cli, sale, 'seller');
  const badges = readBadgeFlags(flags, session.view);
  if (!badges) throw new Error('Give --badges and --badge-uri.');
  await amend(session, { kind: 'badges', badges }, true);
}
