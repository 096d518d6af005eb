import {
  closableByAnyoneAt,
  describeAction,
  formatUtc,
  hasEnded,
  hasPassed,
  type SweepResult,
} from '../../sale/index.ts';
import type { Cli } from '../context.ts';
import { counted } from '../help.ts';
import { failIfBlocked, printSent } from '../report/result.ts';
import { whatIsLeft, whatWasDone } from '../report/sweep.ts';
import { addressArgument, inBatches, openSession, type Session, submit } from '../session.ts';

async function sweepAll({ cli, wicket, view }: Session): Promise<SweepResult> {
  const signer = await cli.keypair();
  return inBatches(cli, (options) => wicket.sweep(view.sale.address, signer, { ...options, sponsorAccounts: true }));
}

export async function sweep(cli: Cli, sale: string): Promise<void> {
  const result = await sweepAll(await openSession(cli, sale, 'anyone'));
  const { view, tickets, done, blocked, signatures } = result;
  const [did, left] = [whatWasDone(result), whatIsLeft(result)];
  const { address } = view.sale;
  cli.print(
    { sale: address, outcome: view.ledger.outcome, done, tickets: tickets.length, left, blocked, signatures },
    [
      ...(did.length > 0 ? did : ['Nothing was swept.']),
      ...left.map((cause) => `Left: ${cause}`),
      ...(left.length > 0
        ? []
        : [`Nothing is left. The seller gets the last rent with: wicket close ${address.toBase58()}`]),
    ].join('\n'),
  );
  failIfBlocked(blocked);
}

async function sweepBeforeClosing(session: Session): Promise<Session> {
  const result = await sweepAll(session);
  for (const line of whatWasDone(result)) session.cli.note(line);
  if (result.tickets.length === 0) return { ...session, view: result.view };
  throw new Error(['The sale cannot close yet.', ...whatIsLeft(result)].join('\n  '));
}

export async function close(cli: Cli, sale: string, recipientText?: string): Promise<void> {
  const opened = await openSession(cli, sale, recipientText === undefined ? 'anyone' : 'seller');
  const { wicket, view, wallet } = opened;
  const { seller } = view.sale;
  const [isSeller, dueAt] = [wallet.equals(seller), closableByAnyoneAt(view.sale)];
  if (!isSeller && !hasPassed(dueAt, view.now)) {
    throw new Error(
      `Only the seller can do this until ${dueAt === null ? '30 days after the end' : formatUtc(dueAt)}. ` +
        `The seller is ${seller.toBase58()}, and this wallet is ${wallet.toBase58()}.`,
    );
  }
  const recipient =
    recipientText === undefined ? undefined : await addressArgument(wicket, recipientText, 'treasury', '--recipient');
  const action = { kind: 'close', recipient: isSeller ? recipient : seller } as const;
  const { tickets } = view.ledger;
  if (tickets > 0 && !hasEnded(view)) {
    throw new Error(
      `The sale has ${counted(tickets, 'ticket')} and has not ended. Run "wicket end" or "wicket cancel" first.`,
    );
  }
  const sweeping = tickets > 0 ? `Sweep ${counted(tickets, 'ticket')}. ` : '';
  await cli.confirm(`${sweeping}${describeAction(view, action)}\nGo ahead?`);

  const session = tickets > 0 ? await sweepBeforeClosing(opened) : opened;
  let draft, signature;
  do {
    draft = await wicket.draftClose(session.view, wallet, recipient);
    signature = await submit(session, draft);
  } while (draft.more);
  printSent(session, signature, 'The sale is closed.', { recipient: recipient ?? seller });
}
