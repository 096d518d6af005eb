// The buttons by which a ticket's holder gets their tokens or their payment.
import { html } from 'hono/html';
import {
  afterFee,
  type Buyer,
  deliveryRefusal,
  exitRefusal,
  formatAmount,
  formatBps,
  hasEnded,
  heldBy,
  Refusal,
  settlementOf,
  type Ticket,
} from '../../../sale/index.ts';
import { plain } from '../../../texts/index.ts';
import { actionPath, feeQuery } from '../../actions/buttons.ts';
import { describeClaim } from '../../descriptions.ts';
import { actionButton, type Content, note, withTimes } from '../parts.ts';
import type { Visit } from './visit.ts';

function exiting(visit: Visit, ticket: Ticket): Content[] {
  const { view } = visit;
  if (ticket.bought === 0n) return [];
  const refusal = exitRefusal(view, ticket);
  if (refusal) return [note(withTimes(refusal.message))];
  const label = plain('visit-exit', { payment: formatAmount(ticket.paid, view.currency) });
  return [
    actionButton(label, actionPath(visit, 'exit'), visit.exiting ? 'primary' : 'plain'),
    note(plain('visit-exit-note')),
  ];
}

const caution = (text: string): Content => html`<div class="message caution"><p>${withTimes(text)}</p></div>`;

/** With something in the tokens' way, only the draft knows what a claim would bring. */
async function hinderedClaim(visit: Visit, buyer: Buyer): Promise<Content[]> {
  try {
    const draft = await visit.services.wicket.draftClaim(visit.view, buyer);
    const label =
      draft.brings?.tokens || draft.brings?.vesting ? plain('action-claim-tokens') : plain('visit-claim-refund');
    return [caution(describeClaim(visit.view, draft)), actionButton(label, actionPath(visit, 'claim'))];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [caution(error.message)];
  }
}

function acceptingFee(visit: Visit, tokens: bigint): Content[] {
  const { token } = visit.view;
  if (!token.fee || afterFee(token.fee, tokens) === 0n) return [];
  const [kept, all] = [formatAmount(afterFee(token.fee, tokens), token), formatAmount(tokens, token)];
  return [
    actionButton(
      plain('visit-accept-fee', { fee: formatBps(token.fee.bps) }),
      actionPath(visit, 'claim', feeQuery(token.fee)),
      'plain',
    ),
    note(plain('visit-accept-fee-note', { kept, all })),
  ];
}

async function claiming(visit: Visit, buyer: Buyer, ticket: Ticket): Promise<Content[]> {
  const { view } = visit;
  const { token, vault, ledger } = view;
  const { fill, due } = settlementOf(view, ticket);
  if (heldBy(ticket) === 0n && due === 0n) return [];
  const claim = (label: string): Content[] => [actionButton(label, actionPath(visit, 'claim'))];
  if (ledger.outcome === 'pending') return claim(plain('action-label-claim'));
  if (fill === 0n) return claim(plain('visit-claim-refund'));

  const tokens = ticket.settled ? due : fill;
  const obstacle = deliveryRefusal(view, ticket, tokens);
  const isFrozenOut = buyer.tokens.holding?.isFrozen ?? token.unsupported === 'frozenByDefaultMint';
  if (!obstacle && !isFrozenOut && vault.amount >= ledger.owed) return claim(plain('action-claim-tokens'));
  return [
    ...(await hinderedClaim(visit, buyer)),
    ...(obstacle?.code === 'feeAboveAgreed' ? acceptingFee(visit, tokens) : []),
  ];
}

export async function owedButtons(visit: Visit, buyer: Buyer, ticket: Ticket): Promise<Content[]> {
  if (!visit.view.sale.escrowed) return [];
  return hasEnded(visit.view) ? claiming(visit, buyer, ticket) : exiting(visit, ticket);
}
