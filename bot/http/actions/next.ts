// The chain of actions: register, buy, badge or holders' group, completed.
import type { CompletedAction, LinkedAction, NextAction } from '@solana/actions';
import { base58Bytes } from '../../input/index.ts';
import {
  awaitsBadge,
  decodeInstruction,
  explainFailure,
  saleRefusal,
  type SaleView,
  standingOf,
  type Ticket,
  ticketAddress,
} from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { plain } from '../../texts/index.ts';
import { callsOf, type Landed, readLanded } from '../../workflows/landed.ts';
import type { ShownSale } from '../../workflows/sales/shared.ts';
import { isVault } from '../../workflows/signing/proposals.ts';
import { stampOf } from '../../workflows/stamp.ts';
import { isBarred } from '../blocking.ts';
import { confirmCallback } from '../confirm.ts';
import { refuse } from '../errors.ts';
import type { Place, Post } from '../request.ts';
import { actionPath, buyButtons, operationButton } from './buttons.ts';
import { invitationsOf } from './invitations.ts';
import { type Receipt, receiptFor } from './receipt.ts';

export const completed = (icon: string, title: string, description: string): CompletedAction => ({
  type: 'completed',
  icon,
  title,
  description,
  label: plain('action-done'),
});

function buyingNow(place: Place, view: SaleView, ticket: Ticket | null): LinkedAction[] | string {
  const standing = ticket && standingOf(view, ticket);
  if (!standing || standing.most === 0n) return [];
  return saleRefusal(view, standing.tier)?.message ?? buyButtons(place, view, standing);
}

async function rewards(
  services: Services,
  place: Place,
  sale: ShownSale,
  ticket: Ticket | null,
): Promise<LinkedAction[]> {
  const invitations = (await invitationsOf(services, sale)).map(({ label }, index): LinkedAction => ({
    type: 'external-link',
    label,
    href: actionPath(place, 'invitation', `index=${index}`),
  }));
  const offered = [
    ...(ticket && awaitsBadge(sale.view, ticket) ? [operationButton(place, 'badge')] : []),
    ...invitations,
  ];
  return offered.length > 0
    ? [...offered, { type: 'post', label: plain('action-finish'), href: actionPath(place, 'finish') }]
    : [];
}

/** The buttons that follow a receipt, or the reason why the next step must wait. */
async function following(
  services: Services,
  place: Place,
  sale: ShownSale,
  ticket: Ticket | null,
  { kind }: Receipt,
): Promise<LinkedAction[] | string> {
  if (kind === 'registered') {
    if (isBarred(services, sale)) return plain('why-blocked');
    return buyingNow({ ...place, stamp: place.stamp ?? stampOf(sale.view) }, sale.view, ticket);
  }
  if (kind === 'counted') return [operationButton(place, 'claim')];
  return kind === 'left' || kind === 'refunded' ? [] : rewards(services, place, sale, ticket);
}

/** A vault signs nothing. Its wallet reports a member's transaction, which may only have made the proposal. */
async function executedFor(
  { wicket }: Services,
  { sale }: SaleView,
  { wallet, signature }: Post,
): Promise<Landed | null> {
  if (!signature || !base58Bytes(signature, 64)) throw refuse(400, 'refusal-bad-signature');
  const landed = await readLanded(wicket.connection, signature);
  if (!landed) return null;
  const { err, logMessages } = landed.response.meta ?? {};
  if (err) throw explainFailure(err, logMessages);
  const names = callsOf(landed, wicket.programId).map(({ data }) => decodeInstruction(data)?.name);
  // Fixing the outcome is the one step of a buyer's that may name no ticket of theirs.
  const isCounting = names.every((name) => name === 'ticketTally' || name === 'saleResolve');
  const ticket = ticketAddress(sale, wallet);
  return names.length > 0 && (isCounting || landed.keys.some((key) => key.equals(ticket))) ? landed : null;
}

/** Answers the callback after a transaction. All that it says comes from the chain, and nothing from the caller. */
export async function nextAction(services: Services, place: Place, post: Post): Promise<NextAction> {
  const { wicket, links } = services;
  const { view } = await services.sales.read(place.address);
  const icon = links.image(place.address, 'card.png');
  const landed = await (isVault(post.wallet)
    ? executedFor(services, view, post)
    : confirmCallback(wicket.connection, post));
  if (!landed) return completed(icon, plain('result-proposed-title'), plain('result-proposed'));
  const { sale, ticket, receipt } = await receiptFor(services, place.address, post.wallet, landed);
  if (!receipt) throw refuse(400, 'refusal-other-sale');

  const done = completed(icon, receipt.title, receipt.description);
  const actions = await following(services, place, sale, ticket, receipt);
  if (typeof actions === 'string') return { ...done, description: `${done.description} ${actions}` };
  return actions.length > 0 ? { ...done, type: 'action', links: { actions } } : done;
}
