import { readAddress } from '../../input/address.ts';
import { valueOf } from '../../input/reading.ts';
import {
  describeAction,
  formatAmount,
  hasEnded,
  planPreload,
  type PreloadPlan,
  Refusal,
  type SaleView,
  tierAt,
} from '../../sale/index.ts';
import type { Cli } from '../context.ts';
import { counted } from '../help.ts';
import { isMultisig, propose } from '../multisig.ts';
import { failIfBlocked } from '../report/result.ts';
import { inBatches, openSession } from '../session.ts';
import { perform } from './manage.ts';

export async function removeTicket(cli: Cli, sale: string, walletText: string, kind: 'remove' | 'burn'): Promise<void> {
  const wallet = valueOf(readAddress(walletText), 'Wallet');
  const done = `${kind === 'remove' ? 'Removed' : 'Burnt the ticket of'} ${wallet.toBase58()}.`;
  await perform(await openSession(cli, sale, 'seller'), { kind, wallet }, done, { wallet });
}

export async function burnAll(cli: Cli, sale: string): Promise<void> {
  const { wicket, view: opened } = await openSession(cli, sale, 'seller');
  const { view, tickets } = await wicket.getSnapshot(opened.sale.address);
  if (isMultisig(cli)) {
    const statement = describeAction(view, { kind: 'burnAll' });
    return propose(cli, wicket, { sale: view.sale.address, drafts: await wicket.draftBurn(view, tickets), statement });
  }
  const signer = await cli.keypair();
  if (tickets.length > 0) {
    await cli.confirm(
      `${describeAction(view, { kind: 'burnAll' })} The sale has ${counted(tickets.length, 'ticket')}.\nGo ahead?`,
    );
  }
  const { done, blocked, signatures } = await inBatches(cli, (options) => wicket.burn(view, signer, tickets, options));
  cli.print({ sale: view.sale.address, burnt: done, blocked, signatures }, `Burnt ${counted(done, 'ticket')}.`);
  failIfBlocked(blocked);
}

function uncoveredIn({ sale, token }: SaleView, { uncovered }: PreloadPlan): string | undefined {
  if (!uncovered) return undefined;
  const { tier, needed, available } = uncovered;
  return (
    `Tier ${tierAt(sale, tier).name} is not preloaded: it needs ${formatAmount(needed - available, token)} ` +
    'more in the vault. Deposit that, or let its wallets buy from the vault, first come, first served.'
  );
}

export async function preload(cli: Cli, sale: string): Promise<void> {
  const { wicket, view: opened, wallet } = await openSession(cli, sale, 'seller or operator');
  const { view, tickets } = await wicket.getSnapshot(opened.sale.address);
  if (view.sale.escrowed) throw new Refusal('notInstant', 'An escrowed sale needs no preload.');
  if (hasEnded(view)) throw new Refusal('saleEnded');
  if (view.vault.isFrozen) throw new Refusal('accountFrozen');

  const plan = planPreload(view, tickets, true);
  if (plan.tickets.length > planPreload(view, tickets).tickets.length) {
    cli.note('warning: the vault does not cover the empty seats, so wallets that join later may find nothing left.');
    await cli.confirm('Preload the tickets that exist?');
  }
  if (isMultisig(cli)) {
    const drafts = wicket.draftPreload(view, wallet, plan.tickets);
    return propose(cli, wicket, { sale: view.sale.address, drafts, next: uncoveredIn(view, plan) });
  }
  const signer = await cli.keypair();
  const { done, blocked, signatures } = await inBatches(cli, (options) =>
    wicket.preload(view, signer, plan.tickets, options),
  );
  cli.print({ sale: view.sale.address, preloaded: done, blocked, signatures }, `Preloaded ${counted(done, 'ticket')}.`);
  failIfBlocked(blocked);
  if (plan.uncovered) throw new Error(uncoveredIn(view, plan));
}
