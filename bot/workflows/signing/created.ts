import { PublicKey } from '@solana/web3.js';
import { type Landed, readLanded } from '../landed.ts';
import type { SignProgress } from './progress.ts';
import { saleAddress, type SaleTerms, type SaleView } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { addSaleChat } from '../../store/chats.ts';
import type { Db } from '../../store/database.ts';
import { enqueue } from '../../store/outbox.ts';
import { findSale, trackSale } from '../../store/sales.ts';
import { type SignRequest, updateSignRequest, wakeSignRequestsOf } from '../../store/sign-requests.ts';
import { checkChat } from '../../telegram/chats/attach.ts';
import { chatNames, MOST_CHATS_NAMED } from '../../telegram/chats/names.ts';
import { paragraphs } from '../../telegram/lines.ts';
import { noticeButton } from '../../telegram/panel/item.ts';
import { html, plain, t } from '../../texts/index.ts';
import type { DraftChat } from '../../telegram/wizard/draft.ts';
import { wizardExtras } from '../../telegram/wizard/extras.ts';
import { finishDraft } from '../../telegram/wizard/flow.ts';
import { creditCreation, findCreation } from './fees.ts';
import { type SalePlan, trackingOf } from '../../telegram/sign-links.ts';

/** How long a sale that exists waits for the transaction that says which of its draft's links was signed. */
const REFERENCE_WAIT_SECONDS = 20;

/** The seller's rights in a chat may have changed since the wizard checked them. */
async function sortChats(
  services: Services,
  userId: number,
  chats: DraftChat[],
): Promise<{ usable: DraftChat[]; problems: string[] }> {
  const sorted = { usable: [] as DraftChat[], problems: [] as string[] };
  for (const chat of chats) {
    // While Telegram is down the wizard's check stands, so that the jobs get the sale all the same.
    const result = await checkChat(services, { chatId: chat.chatId, userId }).catch(() => undefined);
    if (!result || result.ok || result.unanswered) sorted.usable.push(chat);
    else sorted.problems.push(t('created-chat-problem', { title: chat.title, problem: html(result.problem) }));
  }
  return sorted;
}

async function tellSeller(
  tx: Db,
  { links }: Services,
  userId: number,
  view: SaleView,
  plan: SalePlan,
  { usable, problems }: Awaited<ReturnType<typeof sortChats>>,
): Promise<void> {
  const address = view.sale.address.toBase58();
  const takesList = plan.admission === 'list' || (plan.admission === 'open' && view.sale.tiers.length > 1);
  await enqueue(tx, {
    key: `created:${address}`,
    chatId: userId,
    text: paragraphs(
      t('created', { title: plan.title, address }),
      usable.length > 0
        ? t('created-card', { title: chatNames(usable) })
        : t('created-share', { url: links.sale(address) }),
      ...problems.slice(0, MOST_CHATS_NAMED),
      problems.length > MOST_CHATS_NAMED && t('created-chat-problems', { more: problems.length - MOST_CHATS_NAMED }),
      t(takesList ? 'created-next-list' : 'created-next'),
    ),
    buttons: [
      ...(takesList ? [[noticeButton(address, 'add')]] : []),
      [
        noticeButton(address, 'main', { label: plain('open-panel') }),
        { text: plain('open-sale-page'), url: links.sale(address) },
      ],
    ],
  });
}

async function record(
  services: Services,
  request: SignRequest,
  view: SaleView,
  plan: SalePlan,
  creation: Landed | null,
): Promise<void> {
  const { db, clock, api } = services;
  const { userId } = request;
  const { sale } = view;
  const address = sale.address.toBase58();
  const chats = await sortChats(services, userId, plan.chats);
  const summary = await db.transaction(async (tx) => {
    const keys = { address, seller: sale.seller.toBase58(), mint: sale.token.mint.toBase58() };
    const { title, admission } = plan;
    if (!(await trackSale(tx, { ...keys, title, admission, ownerId: userId, createdAt: clock.now(), view }))) return;
    await creditCreation(tx, services, address, creation);
    for (const chat of chats.usable) await addSaleChat(tx, { ...chat, sale: address });
    for (const extra of wizardExtras) {
      const answers = plan.extras[extra.id];
      if (answers) await extra.confirmed(tx, address, answers);
    }
    await tellSeller(tx, services, userId, view, plan, chats);
    return finishDraft(tx, userId, sale.id);
  });
  if (summary) await api.editMessageReplyMarkup(userId, summary).catch(() => undefined);
}

/** Hands the request's sale to the jobs as soon as the chain shows it. Gives whether nothing is left to wait for. */
export async function confirmCreation(
  services: Services,
  request: SignRequest,
  terms: SaleTerms & { id: bigint },
  { signatures: [signature], complete }: SignProgress,
): Promise<boolean> {
  const { db, wicket, clock } = services;
  const tracking = trackingOf(request);
  const address = saleAddress(wicket.programId, new PublicKey(request.wallet!), terms.id);
  const known = await findSale(db, address.toBase58());
  const view = known ? null : await wicket.findSale(address);
  const creation = signature ? await readLanded(wicket.connection, signature) : null;
  if (known) await db.transaction((tx) => creditCreation(tx, services, known.address, creation));
  // Another link of the draft was executed, so this one's proposal no longer can be.
  if (known && !signature && request.watchedUntil !== null) {
    const expiresAt = Math.min(request.expiresAt, clock.now());
    await updateSignRequest(db, request.token, { watchedUntil: null, expiresAt });
  }
  if (!view || !tracking.plan) return known !== undefined && creation !== null && complete;

  if (!creation) {
    const { seenAt = clock.now() } = tracking;
    await updateSignRequest(db, request.token, { data: { ...tracking, seenAt } });
    // The link that was executed may be one that the jobs seldom look at.
    if (tracking.seenAt === undefined) await wakeSignRequestsOf(db, request.userId);
    if (clock.now() < seenAt + REFERENCE_WAIT_SECONDS) return false;
  }
  // A wallet may have left the reference out.
  const found = creation ?? (await findCreation(services, view.sale).catch(() => null));
  await record(services, request, view, tracking.plan, found);
  return creation !== null && complete;
}
