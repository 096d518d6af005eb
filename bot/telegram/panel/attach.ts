import type { PublicKey } from '@solana/web3.js';
import { forgetSale } from '../../http/sales.ts';
import type { ProofPurpose } from '../../http/sign/purposes.ts';
import { readAddress } from '../../input/index.ts';
import { Refusal, type SaleView, shortAddress } from '../../sale/index.ts';
import type { Db } from '../../store/database.ts';
import { enqueue } from '../../store/outbox.ts';
import { findSale, type SaleRow, trackSale, updateSale } from '../../store/sales.ts';
import { deleteClosedSale, removeCoAdmins } from '../../store/sellers.ts';
import { createSignRequest } from '../../store/sign-requests.ts';
import type { Flow } from '../dialog/flow.ts';
import { askTerm } from '../dialog/terms.ts';
import { signButton } from '../signing/links.ts';
import { plain, t } from '../text.ts';
import { requireRoomForSale } from '../wizard/limits.ts';
import { noticeButton } from './item.ts';
import { stopAdding } from './lists/stopping.ts';
import { ATTACH, salesButton } from './sales-list.ts';

interface Attaching {
  /** Whom the signed message names, so that a seller who is sent someone else's link can tell. */
  name: string;
  sale?: PublicKey;
}

export const attachFlow: Flow<Attaching> = {
  name: ATTACH,
  async next(scope, { name, sale: address }) {
    if (!address)
      return askTerm(
        { id: 'attach', keep: (sale: PublicKey) => ({ name, sale }) },
        { read: readAddress, format: String },
      );
    const { services, userId, now } = scope;
    const { sale, token } = await services.wicket.getSale(address);
    const known = await findSale(services.db, address.toBase58());
    if (known?.ownerId === userId && known.closedAt === null)
      throw new Refusal('failed', plain('attach-yours-already'));
    await requireRoomForSale(scope);
    const request = await createSignRequest(services.db, now, {
      task: { kind: 'proof', purpose: ATTACH },
      wallet: sale.seller,
      title: plain('attach-title', { symbol: token.symbol }),
      statement: plain('attach-statement', { name, id: String(userId), address: address.toBase58() }),
      userId,
      data: address,
    });
    const text = t('attach-offer', { symbol: token.symbol, wallet: shortAddress(sale.seller) });
    return { text, buttons: [[signButton(services, request)], [salesButton()]] };
  },
  leave: () => ({ text: t('cancelled'), buttons: [[salesButton()]] }),
};

/** The wallet's word is final: whoever managed the sale before, and their co-admins, no longer do. */
async function takeOver(tx: Db, sale: SaleRow, userId: number, token: string): Promise<void> {
  await updateSale(tx, sale.address, { ownerId: userId, dueAt: 0 });
  await removeCoAdmins(tx, sale.address);
  await stopAdding(tx, sale);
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

export const attachPurpose: ProofPurpose = async (services, { userId, token, data }, wallet) => {
  const { db, wicket, clock, links, operator } = services;
  const view = await wicket.getSale(data as PublicKey);
  if (!view.sale.seller.equals(wallet)) throw new Refusal('notSeller');
  await requireRoomForSale({ services, userId });
  const row = newRow(view);
  const isOperator = view.sale.operator?.equals(operator.publicKey) === true;
  await db.transaction(async (tx) => {
    await deleteClosedSale(tx, row.address);
    const known = await findSale(tx, row.address);
    if (known) await takeOver(tx, known, userId, token);
    else await trackSale(tx, { ...row, ownerId: userId, createdAt: clock.now(), view });
    await enqueue(tx, {
      key: `attached:${token}`,
      chatId: userId,
      text: t('attached', { title: known?.title ?? row.title, operator: String(isOperator) }),
      buttons: [[noticeButton(row.address, 'main', { label: plain('open-panel') })]],
    });
  });
  forgetSale(services, row.address);
  return {
    title: plain('attached-title'),
    message: plain('attached-message'),
    link: { label: plain('back-to-chat'), url: links.bot() },
  };
};
