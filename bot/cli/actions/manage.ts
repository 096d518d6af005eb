import { SystemProgram } from '@solana/web3.js';
import { valueOf } from '../../input/reading.ts';
import { readYesNo } from '../../input/yes-no.ts';
import {
  describeAction,
  formatAmount,
  hasEnded,
  instructions,
  Refusal,
  rentOf,
  type SellerAction,
  SOL,
  toDecimal,
} from '../../sale/index.ts';
import type { Cli } from '../context.ts';
import { printSent } from '../report/result.ts';
import { addressArgument, amountArgument, openSession, type Session, submit } from '../session.ts';

/** What the seller cannot take back with another command. */
const IRREVERSIBLE = new Set<SellerAction['kind']>(['start', 'end', 'cancel', 'remove', 'burn', 'close']);

/** Signs one of the seller's actions and reports it as `done`. */
export async function perform(session: Session, action: SellerAction, done: string, details?: object): Promise<void> {
  const { wicket, view } = session;
  const paysTreasury = action.kind === 'withdraw' && hasEnded(view);
  const statement = IRREVERSIBLE.has(action.kind) || paysTreasury ? describeAction(view, action) : undefined;
  printSent(session, await submit(session, await wicket.draftSellerAction(view, action), statement), done, details);
}

export async function deposit(cli: Cli, sale: string, amountText: string): Promise<void> {
  const session = await openSession(cli, sale, 'seller');
  const { token } = session.view;
  const amount = amountArgument(amountText, token);
  const details = { amount: toDecimal(amount, token.decimals) };
  await perform(session, { kind: 'deposit', amount }, `Deposited ${formatAmount(amount, token)}.`, details);
}

export async function withdraw(cli: Cli, sale: string, amountText?: string): Promise<void> {
  const session = await openSession(cli, sale, 'seller');
  const { view } = session;
  const amount = amountText === undefined || amountText === 'all' ? undefined : amountArgument(amountText, view.token);
  const moved = amount ?? view.vault.amount - view.ledger.owed;
  const to = hasEnded(view) ? view.sale.treasury : view.sale.seller;
  const done = `Withdrew ${formatAmount(moved, view.token)} to ${hasEnded(view) ? 'the treasury' : 'your wallet'}.`;
  await perform(session, { kind: 'withdraw', amount }, done, { amount: toDecimal(moved, view.token.decimals), to });
}

export async function start(cli: Cli, sale: string, phase: 'registration' | 'sale'): Promise<void> {
  const session = await openSession(cli, sale, 'seller or operator');
  const { view, wallet } = session;
  const draft = { payer: wallet, instructions: [instructions.start(view.sale, wallet, phase)] };
  const signature = await submit(session, draft, describeAction(view, { kind: 'start', phase }));
  printSent(session, signature, phase === 'sale' ? 'The sale is open.' : 'Registration is open.');
}

export async function allowRegister(cli: Cli, sale: string, answer: string): Promise<void> {
  const allowed = valueOf(readYesNo(answer));
  const done = allowed ? 'Wallets may register themselves.' : 'Wallets can no longer register themselves.';
  await perform(await openSession(cli, sale, 'seller'), { kind: 'registration', allowed }, done, {
    allowRegistration: allowed,
  });
}

export async function setPaused(cli: Cli, sale: string, paused: boolean): Promise<void> {
  const done = paused ? 'Purchases are paused. The end time has not moved.' : 'Purchases are no longer paused.';
  await perform(await openSession(cli, sale, 'seller'), { kind: 'pause', paused }, done, { paused });
}

export async function stop(cli: Cli, sale: string, kind: 'end' | 'cancel'): Promise<void> {
  const session = await openSession(cli, sale, 'seller');
  const next = `Next: wicket sweep ${session.view.sale.address.toBase58()}`;
  await perform(session, { kind }, `The sale ${kind === 'end' ? 'has ended' : 'is cancelled'}. ${next}`);
}

export async function setOperator(cli: Cli, sale: string, wallet: string): Promise<void> {
  const session = await openSession(cli, sale, 'seller');
  const operator = /^none$/i.test(wallet) ? null : await addressArgument(session.wicket, wallet, 'signer', 'Operator');
  const done = operator ? `The operator is ${operator.toBase58()}.` : 'The sale has no operator.';
  await perform(session, { kind: 'operator', operator }, done, { operator });
}

export async function addBudget(cli: Cli, sale: string, amountText: string): Promise<void> {
  const lamports = amountArgument(amountText, SOL);
  const session = await openSession(cli, sale, 'anyone');
  const { view, wallet } = session;
  if (hasEnded(view)) throw new Refusal('saleEnded');
  if (view.budget + lamports < rentOf(view, 0)) {
    throw new Error(
      `An empty budget needs at least ${formatAmount(rentOf(view, 0), SOL)}, the rent of its own account.`,
    );
  }
  const transfer = SystemProgram.transfer({ fromPubkey: wallet, toPubkey: view.sale.budget, lamports });
  const gift = `Give ${formatAmount(lamports, SOL)} to this sale's budget. What is left goes to its seller, not to you.`;
  const draft = { payer: wallet, instructions: [transfer] };
  const signature = await submit(session, draft, wallet.equals(view.sale.seller) ? undefined : gift);
  const budget = view.budget + lamports;
  printSent(session, signature, `The budget holds ${formatAmount(budget, SOL)}.`, {
    budget: toDecimal(budget, SOL.decimals),
  });
}

export async function refundBudget(cli: Cli, sale: string): Promise<void> {
  const session = await openSession(cli, sale, 'seller');
  const amount = session.view.budget + session.view.returnedRent;
  if (amount === 0n) throw new Error('The budget is empty.');
  const done = `Returned ${formatAmount(amount, SOL)} to your wallet.`;
  await perform(session, { kind: 'refundBudget' }, done, { amount: toDecimal(amount, SOL.decimals) });
}
