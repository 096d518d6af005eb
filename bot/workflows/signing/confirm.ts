import { Refusal } from '../../sale/index.ts';
import type { JobFactory } from '../../schedule/job.ts';
import { wakeChores } from '../../store/chores.ts';
import { creditFunding } from '../../store/fundings.ts';
import { findSale, updateSale } from '../../store/sales.ts';
import {
  dueSignRequests,
  findSignRequest,
  SIGN_LINK_SECONDS,
  type SignRequest,
  type SignTask,
  trackingOf,
  updateSignRequest,
} from '../../store/sign-requests.ts';
import { plain } from '../../texts/index.ts';
import { gainOf, readLanded } from '../landed.ts';
import type { WorkflowServices } from '../services.ts';
import { isRefused } from './blocking.ts';
import { confirmCreation } from './created.ts';
import { feesPaidIn } from './fees.ts';
import { progressOf, provedVault, type SignProgress } from './progress.ts';
import { runPurpose } from './proved.ts';

/** A transaction that was handed out just before its link expired can land for this long. */
const GRACE_SECONDS = 120;
/** A transfer request has no blockhash, so one that was scanned can be paid much later. */
const TOP_UP_GRACE_SECONDS = 86_400;

/** Seconds until the next look, which grow with the time since the last sign of life. */
function pauseAfter({ expiresAt }: SignRequest, activeAt: number, now: number): number {
  const longest = now > Math.min(expiresAt, activeAt + SIGN_LINK_SECONDS) + GRACE_SECONDS ? 900 : 20;
  return Math.min(Math.max(2, Math.floor((now - activeAt) / 10)), longest);
}

/** The time after which nothing more can come of a request. */
function lastChance(request: SignRequest): number {
  const grace = request.task.kind === 'topUp' ? TOP_UP_GRACE_SECONDS : GRACE_SECONDS;
  return Math.max(request.expiresAt, request.watchedUntil ?? 0, trackingOf(request).seenAt ?? 0) + grace;
}

async function confirmAction(
  services: WorkflowServices,
  request: SignRequest,
  { sale: address, action }: Extract<SignTask, { kind: 'action' }>,
  { complete }: SignProgress,
): Promise<boolean> {
  const sale = complete ? await findSale(services.db, address) : undefined;
  if (!sale) return complete;
  services.sales.forget(address);
  const opensUp =
    action.kind === 'registration' && action.allowed && sale.admission === 'list' && sale.view?.sale.tiers.length === 1;
  await updateSale(services.db, address, { dueAt: 0, workAt: 0, ...(opensUp && { admission: 'open' }) });
  await services.tell(services.db, 'signed', { request, sale });
  return true;
}

/** Credits what arrived, by the recipient's balance, so that instructions which a wallet adds make no difference. */
async function confirmTopUp(
  services: WorkflowServices,
  request: SignRequest,
  { sale, recipient }: Extract<SignTask, { kind: 'topUp' }>,
  { signatures }: SignProgress,
): Promise<boolean> {
  const { db, wicket, operator } = services;
  const purse = recipient.equals(operator.publicKey) ? 'fees' : 'budget';
  const row = await findSale(db, sale);
  if (!row) return true;
  const { view } = row;
  for (const signature of signatures) {
    const landed = await readLanded(wicket.connection, signature);
    if (!landed) return false;
    // It was paid for an earlier sale at this address.
    if (landed.response.slot < (view?.sale.createdSlot ?? 0n)) continue;
    const lamports = purse === 'fees' ? feesPaidIn(services, landed) : gainOf(landed, recipient);
    await db.transaction(async (tx) => {
      if (!(await creditFunding(tx, { signature, purse, sale, lamports }))) return;
      await wakeChores(tx, sale);
      await services.tell(tx, 'toppedUp', { request, sale: row, purse, lamports });
    });
  }
  return signatures.length > 0;
}

/** A vault proves itself on chain, so its purpose runs here and not in a request. */
async function confirmProof(services: WorkflowServices, request: SignRequest): Promise<boolean> {
  if (request.provedWallet) return request.outcome !== null;
  const vault = await provedVault(services.wicket, request);
  if (!vault) return false;
  try {
    if (await isRefused(services, request, vault)) throw new Refusal('failed', plain('refusal-not-served'));
    await runPurpose(services, request, vault, null);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await services.tell(services.db, 'proposalRefused', { request, reason: error.message });
  }
  return true;
}

/** Gives whether the request is done with. */
async function confirm(services: WorkflowServices, request: SignRequest): Promise<boolean> {
  const { task } = request;
  if (task.kind === 'proof') return confirmProof(services, request);
  const progress = await progressOf(services.wicket, request);
  if (request.watchedUntil !== null && progress.signatures.length > 0 && !progress.complete)
    await services.tell(services.db, 'proposalPartDone', { request, done: progress.signatures.length });
  if (task.kind === 'create') return confirmCreation(services, request, task.terms, progress);
  return task.kind === 'action'
    ? confirmAction(services, request, task, progress)
    : confirmTopUp(services, request, task, progress);
}

/** Finds sellers' transactions on the chain and acts on them. What a browser says only makes it look sooner. */
export const signingConfirmations: JobFactory<WorkflowServices> = (services) => {
  const { db, clock } = services;
  return {
    name: 'signing',
    concurrency: 8,
    due: () => dueSignRequests(db, clock.now()),
    async work(token) {
      const now = clock.now();
      const request = await findSignRequest(db, token);
      if (!request || request.dueAt === null || request.dueAt > now) return;
      const activeAt = request.dueAt === 0 ? now : (trackingOf(request).activeAt ?? request.createdAt);
      // A proof's data is its purpose's own.
      const data = request.task.kind === 'proof' ? request.data : { ...trackingOf(request), activeAt };
      // The next look is set first, so that a failure waits its turn and a wake that comes meanwhile is kept.
      await updateSignRequest(db, token, { data, dueAt: now + pauseAfter(request, activeAt, now) });

      const isDone = await confirm(services, { ...request, data });
      const latest = (await findSignRequest(db, token)) ?? request;
      if (!isDone && now <= lastChance(latest)) return;
      if (!isDone && latest.watchedUntil !== null) await services.tell(db, 'proposalGivenUp', { request: latest });
      await updateSignRequest(db, token, { dueAt: null });
    },
  };
};
