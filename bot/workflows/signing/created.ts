import { PublicKey } from '@solana/web3.js';
import { saleAddress, type SaleTerms, type SaleView } from '../../sale/index.ts';
import { addSaleChat } from '../../store/chats.ts';
import type { Db } from '../../store/database.ts';
import { setRequiredHolding } from '../../store/members.ts';
import { scheduleRaffle } from '../../store/raffles.ts';
import { findSale, trackSale } from '../../store/sales.ts';
import type { PlannedChat, SalePlan } from '../../store/schema/sign-requests.ts';
import { type SignRequest, trackingOf, updateSignRequest, wakeSignRequestsOf } from '../../store/sign-requests.ts';
import { type Landed, readLanded } from '../landed.ts';
import type { WorkflowServices } from '../services.ts';
import { creditCreation, findCreation } from './fees.ts';
import type { SignProgress } from './progress.ts';

/** How long a sale that exists waits for the transaction that says which of its draft's links was signed. */
const REFERENCE_WAIT_SECONDS = 20;

async function keepExtras(tx: Db, sale: string, { raffle, holding }: SalePlan['extras']): Promise<void> {
  if (raffle?.closesAt) await scheduleRaffle(tx, sale, raffle.closesAt);
  if (holding?.token) await setRequiredHolding(tx, sale, { ...holding.token, amount: holding.amount });
}

async function record(
  services: WorkflowServices,
  { userId }: SignRequest,
  view: SaleView,
  plan: SalePlan,
  creation: Landed | null,
): Promise<void> {
  const { db, clock } = services;
  const { sale } = view;
  const address = sale.address.toBase58();
  // The seller's rights in a chat may have changed since the wizard checked them. While Telegram is down, that check stands.
  const objections = new Map<PlannedChat, string>();
  for (const chat of plan.chats) {
    const objection = await services.chats.objectionTo(chat.chatId, userId);
    if (objection) objections.set(chat, objection);
  }
  await db.transaction(async (tx) => {
    const keys = { address, seller: sale.seller.toBase58(), mint: sale.token.mint.toBase58() };
    const { title, admission } = plan;
    if (!(await trackSale(tx, { ...keys, title, admission, ownerId: userId, createdAt: clock.now(), view }))) return;
    await creditCreation(tx, services, address, creation);
    for (const chat of plan.chats) if (!objections.has(chat)) await addSaleChat(tx, { ...chat, sale: address });
    await keepExtras(tx, address, plan.extras);
    await services.tell(tx, 'created', { userId, view, plan, objections });
  });
}

/** Hands the request's sale to the jobs as soon as the chain shows it. Gives whether nothing is left to wait for. */
export async function confirmCreation(
  services: WorkflowServices,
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
