import { PublicKey } from '@solana/web3.js';
import { readAddress } from '../../input/index.ts';
import { isBlocked } from '../../ops/blocked.ts';
import { formatAmount, Refusal, type SaleView, shortAddress, SOL } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import type { Db } from '../../store/database.ts';
import { enqueue } from '../../store/outbox.ts';
import { findSale, type SaleRow, trackSale, updateSale } from '../../store/sales.ts';
import { deleteSale, dropForgottenSales, removeCoAdmins } from '../../store/sellers.ts';
import { createSignRequest, subjectOf } from '../../store/sign-requests.ts';
import { plain, t } from '../../texts/index.ts';
import { stopAdding } from '../../workflows/chores/importing.ts';
import { maySell } from '../../workflows/hosting.ts';
import type { Landed } from '../../workflows/landed.ts';
import { isSuccessor } from '../../workflows/sales/facts.ts';
import type { ProofPurpose } from '../../workflows/services.ts';
import { creditCreation, findCreation } from '../../workflows/signing/fees.ts';
import type { Flow } from '../dialog/flow.ts';
import type { Scope } from '../dialog/question.ts';
import { askTerm } from '../dialog/terms.ts';
import { paragraphs } from '../lines.ts';
import { signButton, signerKind } from '../sign-links.ts';
import { requireRoomForSale, requireServed } from '../wizard/limits.ts';
import { noticeButton } from './item.ts';
import { ATTACH, salesButton } from './sales-list.ts';

interface Attaching {
  /** Whom the signed message names, so that a seller who is sent someone else's link can tell. */
  name: string;
  sale?: PublicKey;
}

/** The row of this very sale. One of a sale that was closed at its address before is not. */
async function currentRow(db: Db, view: SaleView): Promise<SaleRow | undefined> {
  const known = await findSale(db, view.sale.address.toBase58());
  return known?.closedAt === null && !isSuccessor(known, view) ? known : undefined;
}

async function requireAttachable(scope: Pick<Scope, 'services' | 'userId'>, view: SaleView): Promise<void> {
  const { address, seller, token, payment, treasury } = view.sale;
  requireServed(scope, address, seller, token.mint, payment?.mint, treasury);
  // Moving it to another account would lift the block on its owner.
  if (isBlocked(scope.services.settings, (await currentRow(scope.services.db, view))?.ownerId))
    throw new Refusal('failed', plain('not-served', { address: address.toBase58() }));
  await requireRoomForSale(scope, address.toBase58());
}

/** `wicket init --operator` pays the fees as it creates a sale. `null` if the node cannot show that transaction. */
function creationOf(services: Services, { sale }: SaleView): Promise<Landed | null> {
  return findCreation(services, sale).catch((err: unknown) => {
    services.log.warn({ err, sale: sale.address.toBase58() }, "A sale's creation could not be read");
    return null;
  });
}

const creditText = (lamports: bigint): string | false =>
  lamports > 0n && t('attached-fees', { amount: formatAmount(lamports, SOL) });

export const attachFlow: Flow<Attaching> = {
  name: ATTACH,
  async next(scope, { name, sale: address }) {
    const { services, userId, now } = scope;
    if (!maySell(services.settings, userId)) throw new Refusal('failed', plain('not-a-seller', { id: String(userId) }));
    if (!address)
      return askTerm(
        { id: 'attach', keep: (sale: PublicKey) => ({ name, sale }) },
        { read: readAddress, format: String },
      );
    const view = await services.wicket.getSale(address);
    const { sale, token } = view;
    const known = await currentRow(services.db, view);
    if (known?.ownerId === userId) {
      const creation = known.feesFunded === 0n ? await creationOf(services, view) : null;
      const text = creditText(
        await services.db.transaction((tx) => creditCreation(tx, services, known.address, creation)),
      );
      if (text) return { text, buttons: [[salesButton()]] };
      throw new Refusal('failed', plain('attach-yours-already'));
    }
    await requireAttachable(scope, view);
    const request = await createSignRequest(services.db, now, {
      task: { kind: 'proof', purpose: ATTACH },
      wallet: sale.seller,
      title: plain('attach-title', { symbol: token.symbol }),
      statement: plain('attach-statement', { name, id: String(userId), address: address.toBase58() }),
      userId,
      data: address,
    });
    const text = t('attach-offer', {
      symbol: token.symbol,
      wallet: shortAddress(sale.seller),
      signer: signerKind(sale.seller),
    });
    return { text, buttons: [[signButton(services, request)], [salesButton()]] };
  },
  leave: () => ({ text: t('cancelled'), buttons: [[salesButton()]] }),
};

/** The wallet's word is final: whoever managed the sale before, and their co-admins, no longer do. */
async function takeOver(services: Services, tx: Db, sale: SaleRow, userId: number, token: string): Promise<void> {
  await updateSale(tx, sale.address, { ownerId: userId, dueAt: 0 });
  await dropForgottenSales(tx, sale.address);
  await removeCoAdmins(tx, sale.address);
  await stopAdding(services, tx, sale);
  if (sale.ownerId === null || sale.ownerId === userId) return;
  await enqueue(tx, {
    key: `taken-over:${token}`,
    chatId: sale.ownerId,
    text: t('attach-taken-over', { title: sale.title }),
  });
}

const newRow = ({ sale, token }: SaleView) => ({
  address: sale.address.toBase58(),
  seller: sale.seller.toBase58(),
  mint: token.mint.toBase58(),
  title: plain('default-title', { name: token.name }),
  admission: sale.allowRegistration ? ('open' as const) : ('list' as const),
});

export const attachPurpose: ProofPurpose<Services> = async (services, request, wallet) => {
  const { userId, token } = request;
  const { db, wicket, clock, links, operator } = services;
  const view = await wicket.getSale(new PublicKey(subjectOf(request)));
  if (!view.sale.seller.equals(wallet)) throw new Refusal('notSeller');
  await requireAttachable({ services, userId }, view);
  const creation = await creationOf(services, view);
  const row = newRow(view);
  const isOperator = view.sale.operator?.equals(operator.publicKey) === true;
  await db.transaction(async (tx) => {
    const known = await currentRow(tx, view);
    if (!known) await deleteSale(tx, row.address);
    if (known) await takeOver(services, tx, known, userId, token);
    else await trackSale(tx, { ...row, ownerId: userId, createdAt: clock.now(), view });
    const isUnfunded = !known?.feesFunded;
    const credited = isUnfunded ? await creditCreation(tx, services, row.address, creation) : 0n;
    await enqueue(tx, {
      key: `attached:${token}`,
      chatId: userId,
      text: paragraphs(
        t('attached', { title: known?.title ?? row.title, operator: String(isOperator) }),
        creditText(credited),
        isUnfunded && isOperator && !creation && t('attached-fees-unknown'),
      ),
      buttons: [[noticeButton(row.address, 'main', { label: plain('open-panel') })]],
    });
  });
  services.sales.forget(row.address);
  return {
    title: plain('attached-title'),
    message: plain('attached-message'),
    link: { label: plain('back-to-chat'), url: links.bot() },
  };
};
