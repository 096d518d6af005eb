import { type Badges, formatAmount, type SetupDraft, SOL, toDecimal, tokenWarnings } from '../../sale/index.ts';
import { completeTerms } from '../../workflows/terms/terms.ts';
import type { InitArguments } from '../commands/flags.ts';
import type { Cli } from '../context.ts';
import { isMultisig } from '../multisig.ts';
import { factSheet, type Row } from '../report/result.ts';
import { termRows } from '../report/terms.ts';
import { connect, type Session, submit } from '../session.ts';
import { type NewSale, readNewSale } from '../terms/sale.ts';

function summarise(sale: NewSale, { cost }: SetupDraft): string {
  const { terms, token, payment } = sale;
  return factSheet([
    ['Token', `${token.name} (${token.mint.toBase58()})`],
    ['Paid in', payment && `${payment.symbol} (${payment.mint.toBase58()})`],
    ...termRows(completeTerms(terms), sale),
    ['Deposit', formatAmount(terms.deposit ?? 0n, token)],
    [
      'Cost',
      `${formatAmount(cost.total, SOL)} and a priority fee; ${formatAmount(cost.returned, SOL)} comes back at the close`,
    ],
    ["Operator's fees", cost.operatorFees > 0n && `${formatAmount(cost.operatorFees, SOL)} of that, not refunded`],
    ...tokenWarnings(token).map((warning): Row => ['Buyers are told', warning]),
  ]);
}

/** Badges that did not fit the first transaction. The sale exists by now, so a failure must not suggest otherwise. */
async function addBadges({ cli, wicket }: Pick<Session, 'cli' | 'wicket'>, { address }: SetupDraft, badges: Badges) {
  try {
    const view = await wicket.getSale(address);
    await wicket.send(await cli.keypair(), await wicket.draftSellerAction(view, { kind: 'badges', badges }));
  } catch (error) {
    const cause = (error as Error).message;
    throw new Error(`The sale exists, but without badges. ${cause} Set them with "wicket amend badges".`, {
      cause: error,
    });
  }
}

export async function init(cli: Cli, given: InitArguments): Promise<void> {
  const session = { cli, wallet: await cli.wallet(), wicket: await connect(cli) };
  const sale = await readNewSale(session.wicket, given);
  const draft = await session.wicket.draftSale(session.wallet, sale.terms);
  const summary = summarise(sale, draft);
  if (draft.badgesLeftOut && isMultisig(cli))
    cli.note('warning: the badges do not fit. Add them with "wicket amend badges".');
  const signature = await submit({ ...session, view: { sale: draft } }, draft, summary);

  const { address, cost } = draft;
  const { deposit = 0n, badges } = sale.terms;
  const inSol = Object.entries(cost).map(([name, lamports]) => [name, toDecimal(lamports, SOL.decimals)] as const);
  cli.print(
    {
      sale: address,
      mint: sale.token.mint,
      deposit: toDecimal(deposit, sale.token.decimals),
      cost: Object.fromEntries(inSol),
      signature,
    },
    [
      ...(cli.asks() ? [] : [summary]),
      `Created sale ${address.toBase58()}`,
      `Signature: ${signature}`,
      ...(deposit > 0n ? [] : [`The vault is empty. Fill it with: wicket deposit ${address.toBase58()} <amount>`]),
    ].join('\n'),
  );
  if (badges && draft.badgesLeftOut) await addBadges(session, draft, badges);
}
