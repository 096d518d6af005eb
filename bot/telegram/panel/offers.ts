// What needs the seller's key becomes a link to sign.
import { isSaleBlocked } from '../../ops/blocked.ts';
import {
  describeAction,
  DISTANT_END_SECONDS,
  formatAmount,
  Refusal,
  type SellerAction,
  shortAddress,
  SOL,
} from '../../sale/index.ts';
import type { Purse } from '../../store/schema/sellers.ts';
import { plain, t } from '../../texts/index.ts';
import type { Funded } from '../../workflows/funds/purses.ts';
import { windsDown } from '../../workflows/hosting.ts';
import type { Scope, Screen } from '../dialog/question.ts';
import { paragraphs } from '../lines.ts';
import { openLink, renewButton, signButton, signerKind } from '../sign-links.ts';
import type { Panel } from './item.ts';

/** What an action does to buyers' right to take an escrowed payment back. */
function exitCaution({ view: { sale, now } }: Panel, action: SellerAction): string | undefined {
  if (!sale.escrowed || sale.allowExit) return undefined;
  if (action.kind === 'pause' && action.paused) return t('caution-pause-exit');
  const end = action.kind === 'amend' ? action.times?.saleEnd : undefined;
  return end && end > now + DISTANT_END_SECONDS ? t('caution-distant-end') : undefined;
}

/** The transaction is tried first, so one that would fail is refused here with its reason. */
export async function offerAction(panel: Panel, action: SellerAction): Promise<Screen> {
  const { services, sale, view } = panel;
  if (isSaleBlocked(services.settings, sale) && !windsDown(action)) throw new Refusal('failed', plain('panel-blocked'));
  const draft = await services.wicket.draftSellerAction(view, action);
  await services.wicket.prepare(draft);
  const statement = describeAction(view, action);
  const request = await openLink(panel, {
    task: { kind: 'action', sale: sale.address, action },
    wallet: view.sale.seller,
    title: sale.title,
    statement,
  });
  return {
    text: paragraphs(
      t('offer-action', {
        title: sale.title,
        statement,
        wallet: shortAddress(view.sale.seller),
        signer: signerKind(view.sale.seller),
        more: String(draft.more),
      }),
      exitCaution(panel, action),
    ),
    buttons: [[signButton(services, request)], [renewButton(request), ...panel.back]],
  };
}

/** A Solana Pay transfer request, which any wallet may pay. */
export async function offerTopUp(
  scope: Scope & Funded & Partial<Pick<Panel, 'back'>>,
  purse: Purse,
  lamports: bigint,
): Promise<Screen> {
  const { services, sale, view, back = [] } = scope;
  if (isSaleBlocked(services.settings, sale) && purse === 'budget') throw new Refusal('failed', plain('panel-blocked'));
  const statement = plain(`top-up-${purse}`, { amount: formatAmount(lamports, SOL) });
  const recipient = purse === 'budget' ? view.sale.budget : services.operator.publicKey;
  const request = await openLink(scope, {
    task: { kind: 'topUp', sale: sale.address, recipient, lamports },
    wallet: view.sale.seller,
    title: sale.title,
    statement,
  });
  return {
    text: t('offer-top-up', { title: sale.title, statement, signer: signerKind(view.sale.seller) }),
    buttons: [[signButton(services, request)], [renewButton(request), ...back]],
  };
}
