import { PublicKey } from '@solana/web3.js';
import { Hono } from 'hono';
import { html } from 'hono/html';
import type { Services } from '../../services.ts';
import { findSignRequest, type ProofOutcome, type SignRequest } from '../../store/sign-requests.ts';
import { liveOutcome } from '../../workflows/members/seat-outcome.ts';
import { isRefused, NOT_SERVED } from '../../workflows/signing/blocking.ts';
import { isVault } from '../../workflows/signing/proposals.ts';
import { explained } from '../errors.ts';
import { EXPIRED, hasExpired, PROPOSED, requireRequest, SIGNED, signPath } from '../sign/request.ts';
import { noticeProgress } from '../sign/transactions.ts';
import { layout, type LiveParts, type Page, walletPanel } from './layout.ts';
import { multisigCard, multisigPath } from './multisig.ts';
import {
  actionButton,
  addressRow,
  connectedAs,
  type Content,
  type Html,
  linkButton,
  note,
  paragraph,
  time,
  waysToSign,
} from './parts.ts';
import { errorPage } from './plain.ts';

/** Often enough to notice a transaction that was signed from the QR code. */
const REFRESH_MS = 3000;
/** A page may be left open for days while a multisig decides. */
const PROPOSAL_REFRESH_MS = 30_000;

function ending({ links }: Services, style: string, { title, message, link }: ProofOutcome): Html {
  const { label, url } = link ?? { label: 'Back to Telegram', url: links.bot() };
  return html`<div class="message ${style}" data-final><strong>${title}</strong>${paragraph(message)}</div>
    ${linkButton(label, url)}`;
}

function buttons(request: SignRequest, wallet: PublicKey): Html {
  const href = signPath(request);
  if (isVault(wallet)) return actionButton('Propose', href);
  if (request.task.kind !== 'proof') return actionButton('Sign', href);
  return html`${actionButton('Sign message', href)}
    <button type="button" class="button" data-action="${href}" data-proof="transaction">
      Sign a transaction instead
    </button>
    ${note('The transaction is for a Ledger or a wallet that signs no message. It is never sent, and costs nothing.')}`;
}

function asking({ links }: Services, request: SignRequest, wallet: PublicKey | null, signedSoFar: number): Html {
  const isProof = request.task.kind === 'proof';
  const progress = signedSoFar > 0 && paragraph(`This takes several transactions. Signed so far: ${signedSoFar}.`);
  const expiry = note(html`The link works until ${time(request.expiresAt)}.`);
  if (!wallet) {
    const qrPath = isProof ? null : `/qr/sign/${request.token}`;
    return html`<h2>Choose your wallet</h2>
      ${progress}${waysToSign(links.sign(request.token), qrPath)}${expiry}`;
  }
  const step =
    request.wallet === null || request.wallet === wallet.toBase58()
      ? buttons(request, wallet)
      : html`<p class="message bad">This link is for another wallet. Switch to the one named above.</p>`;
  return html`${connectedAs(wallet)}${progress}${step}${expiry}`;
}

/** The link can still be signed while it `isOpen`. */
type Panel = LiveParts<'panel'> & { isOpen?: boolean };

export async function signLive(services: Services, request: SignRequest, wallet: PublicKey | null): Promise<Panel> {
  const showing = (panel: Html, refreshMs: number | null = null): LiveParts<'panel'> => ({
    regions: { panel },
    nowMs: services.clock.nowMs(),
    refreshMs,
  });
  if (request.outcome) {
    const { state, ...outcome } = await liveOutcome(services, request, request.outcome);
    return showing(
      ending(services, state === 'bad' ? 'bad' : 'good', outcome),
      state === 'waiting' ? REFRESH_MS : null,
    );
  }
  const isProposed = (request.watchedUntil ?? 0) > services.clock.now() && request.dueAt !== null;
  const progress = request.task.kind === 'proof' && !isProposed ? null : await noticeProgress(services, request);
  if (progress?.complete) return showing(ending(services, 'good', { title: 'Signed', message: SIGNED }));
  if (hasExpired(services, request)) {
    if (!isProposed) return showing(ending(services, 'bad', { title: 'Too late', message: EXPIRED }));
    return showing(ending(services, '', { title: 'Waiting for the multisig', message: PROPOSED }), PROPOSAL_REFRESH_MS);
  }
  if (await isRefused(services, request, request.wallet ? new PublicKey(request.wallet) : null))
    return showing(ending(services, 'bad', { title: 'Not served here', message: NOT_SERVED }));
  const panel = asking(services, request, wallet, progress?.signatures.length ?? 0);
  return { ...showing(panel, isProposed ? PROPOSAL_REFRESH_MS : REFRESH_MS), isOpen: true };
}

/** Taken from the task itself and not from its statement, since anyone can have a link made for anyone's wallet. */
function parties({ cluster }: Services, { task, wallet }: SignRequest): Content[] {
  return [
    wallet && addressRow(cluster, 'For this wallet only', wallet),
    task.kind === 'create' && addressRow(cluster, 'Mint', task.terms.mint),
    task.kind === 'create' && addressRow(cluster, 'Proceeds and unsold tokens go to', task.terms.treasury),
    task.kind === 'create' &&
      task.terms.hostFee &&
      addressRow(cluster, "The host's fee goes to", task.terms.hostFee.to),
    task.kind === 'action' && addressRow(cluster, 'Sale', task.sale),
    task.kind === 'topUp' && addressRow(cluster, 'The SOL goes to', task.recipient),
  ];
}

/** A vault's link shows the form for a multisig at once. Any other does when it is `asked` for. */
export async function signPage(services: Services, request: SignRequest, asked?: { vault?: string }): Promise<Page> {
  const { title, statement, task, token, wallet } = request;
  const first = await signLive(services, request, null);
  const isWanted = asked !== undefined || (wallet !== null && isVault(wallet));
  const multisig = first.isOpen && isWanted && (await multisigCard(services, request, asked?.vault));
  // Handing a proposal out keeps the link open for longer.
  const latest = multisig && (await findSignRequest(services.db, token));
  const { regions, nowMs, refreshMs } = latest ? await signLive(services, latest, null) : first;
  const isProof = task.kind === 'proof';
  return {
    title,
    head: html`<meta name="robots" content="noindex" />`,
    live: { path: `/sign/${token}/live`, nowMs, refreshMs },
    body: html`<main class="narrow">
      <section class="card">
        <span class="pill">${isProof ? 'Prove a wallet' : 'Sign a transaction'}</span>
        <h1>${title}</h1>
        ${statement.split('\n').filter(Boolean).map(paragraph)} ${parties(services, request)}
        ${note(`${isProof && !multisig ? 'Signing a message is free and moves nothing. ' : ''}Sign only if you asked the bot for this link yourself.`)}
      </section>
      ${multisig} ${walletPanel(regions.panel)}
      ${first.isOpen && !multisig && note(html`<a href="${multisigPath(request)}">Import it into a multisig instead</a>`)}
    </main>`,
  };
}

export function multisigPages(services: Services): Hono {
  const headers = { 'cache-control': 'no-store' };
  const routes = new Hono().onError(async (error, c) => {
    const known = explained(error);
    if (!known) throw error;
    return c.html(await layout(services, errorPage(services, known.status, known.message)), known.status, headers);
  });
  return routes.get('/sign/:token/multisig', async (c) => {
    const request = await requireRequest(services, c.req.param('token'));
    const page = await signPage(services, request, { vault: c.req.query('vault') });
    return c.html(await layout(services, page), 200, headers);
  });
}
