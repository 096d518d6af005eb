import { PublicKey } from '@solana/web3.js';
import { Hono } from 'hono';
import { html } from 'hono/html';
import type { Services } from '../../services.ts';
import { findSignRequest, type ProofOutcome, type SignRequest } from '../../store/sign-requests.ts';
import { plain } from '../../texts/index.ts';
import { liveOutcome } from '../../workflows/members/seat-outcome.ts';
import { isRefused } from '../../workflows/signing/blocking.ts';
import { isVault } from '../../workflows/signing/proposals.ts';
import { explained } from '../errors.ts';
import { hasExpired, requireRequest, signPath } from '../sign/request.ts';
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
  markup,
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
  const { label, url } = link ?? { label: plain('signing-back'), url: links.bot() };
  return html`<div class="message ${style}" data-final><strong>${title}</strong>${paragraph(message)}</div>
    ${linkButton(label, url)}`;
}

function buttons(request: SignRequest, wallet: PublicKey): Html {
  const href = signPath(request);
  if (isVault(wallet)) return actionButton(plain('signing-propose'), href);
  if (request.task.kind !== 'proof') return actionButton(plain('signing-sign'), href);
  return html`${actionButton(plain('signing-sign-message'), href)}
    <button type="button" class="button" data-action="${href}" data-proof="transaction">
      ${plain('signing-by-transaction')}
    </button>
    ${note(plain('signing-by-transaction-note'))}`;
}

function asking({ links }: Services, request: SignRequest, wallet: PublicKey | null, signedSoFar: number): Html {
  const isProof = request.task.kind === 'proof';
  const progress = signedSoFar > 0 && paragraph(plain('signing-progress', { count: signedSoFar }));
  const expiry = note(markup('signing-expiry', { time: time(request.expiresAt) }));
  if (!wallet) {
    const qrPath = isProof ? null : `/qr/sign/${request.token}`;
    return html`<h2>${plain('signing-choose-wallet')}</h2>
      ${progress}${waysToSign(links.sign(request.token), qrPath)}${expiry}`;
  }
  const step =
    request.wallet === null || request.wallet === wallet.toBase58()
      ? buttons(request, wallet)
      : html`<p class="message bad">${plain('signing-other-wallet')}</p>`;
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
  const ended = (style: string, title: string, message: string): Html =>
    ending(services, style, { title: plain(title), message: plain(message) });
  if (progress?.complete) return showing(ended('good', 'signing-signed-title', 'signing-signed'));
  if (hasExpired(services, request)) {
    if (!isProposed) return showing(ended('bad', 'signing-expired-title', 'refusal-link-expired'));
    return showing(ended('', 'result-proposed-title', 'signing-proposed'), PROPOSAL_REFRESH_MS);
  }
  if (await isRefused(services, request, request.wallet ? new PublicKey(request.wallet) : null))
    return showing(ended('bad', 'signing-not-served-title', 'refusal-not-served'));
  const panel = asking(services, request, wallet, progress?.signatures.length ?? 0);
  return { ...showing(panel, isProposed ? PROPOSAL_REFRESH_MS : REFRESH_MS), isOpen: true };
}

/** Taken from the task itself and not from its statement, since anyone can have a link made for anyone's wallet. */
function parties({ cluster }: Services, { task, wallet }: SignRequest): Content[] {
  return [
    wallet && addressRow(cluster, plain('signing-wallet'), wallet),
    task.kind === 'create' && addressRow(cluster, plain('signing-mint'), task.terms.mint),
    task.kind === 'create' && addressRow(cluster, plain('signing-treasury'), task.terms.treasury),
    task.kind === 'create' && task.terms.hostFee && addressRow(cluster, plain('signing-host'), task.terms.hostFee.to),
    task.kind === 'action' && addressRow(cluster, plain('signing-sale'), task.sale),
    task.kind === 'topUp' && addressRow(cluster, plain('signing-recipient'), task.recipient),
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
        <span class="pill">${plain(isProof ? 'signing-proof' : 'signing-transaction')}</span>
        <h1>${title}</h1>
        ${statement.split('\n').filter(Boolean).map(paragraph)} ${parties(services, request)}
        ${note(plain(isProof && !multisig ? 'signing-caution-free' : 'signing-caution'))}
      </section>
      ${multisig} ${walletPanel(regions.panel)}
      ${first.isOpen && !multisig && note(html`<a href="${multisigPath(request)}">${plain('multisig-link')}</a>`)}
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
