import type { PublicKey } from '@solana/web3.js';
import { html } from 'hono/html';
import type { Services } from '../../services.ts';
import type { ProofOutcome, SignRequest } from '../../store/sign-requests.ts';
import { EXPIRED, hasExpired } from '../sign/request.ts';
import { SIGNED, signPath } from '../sign/routes.ts';
import { noticeProgress } from '../sign/transactions.ts';
import { type LiveParts, type Page, walletPanel } from './layout.ts';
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

/** Often enough to notice a transaction that was signed from the QR code. */
const REFRESH_MS = 3000;

function ending({ links }: Services, style: string, { title, message, link }: ProofOutcome): Html {
  const { label, url } = link ?? { label: 'Back to Telegram', url: links.bot() };
  return html`<div class="message ${style}" data-final><strong>${title}</strong>${paragraph(message)}</div>
    ${linkButton(label, url)}`;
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
      ? actionButton(isProof ? 'Sign message' : 'Sign', signPath(request))
      : html`<p class="message bad">This link is for another wallet. Switch to the one named above.</p>`;
  return html`${connectedAs(wallet)}${progress}${step}${expiry}`;
}

export async function signLive(
  services: Services,
  request: SignRequest,
  wallet: PublicKey | null,
): Promise<LiveParts<'panel'>> {
  const showing = (panel: Html, refreshMs: number | null = null): LiveParts<'panel'> => ({
    regions: { panel },
    nowMs: services.clock.nowMs(),
    refreshMs,
  });
  if (request.outcome) return showing(ending(services, 'good', request.outcome));
  const progress = request.task.kind === 'proof' ? null : await noticeProgress(services, request);
  if (progress?.complete) return showing(ending(services, 'good', { title: 'Signed', message: SIGNED }));
  if (hasExpired(services, request)) return showing(ending(services, 'bad', { title: 'Too late', message: EXPIRED }));
  return showing(asking(services, request, wallet, progress?.signatures.length ?? 0), REFRESH_MS);
}

/** Taken from the task itself and not from its statement, since anyone can have a link made for anyone's wallet. */
function parties({ cluster }: Services, { task, wallet }: SignRequest): Content[] {
  return [
    wallet && addressRow(cluster, 'For this wallet only', wallet),
    task.kind === 'create' && addressRow(cluster, 'Mint', task.terms.mint),
    task.kind === 'create' && addressRow(cluster, 'Proceeds and unsold tokens go to', task.terms.treasury),
    task.kind === 'action' && addressRow(cluster, 'Sale', task.sale),
    task.kind === 'topUp' && addressRow(cluster, 'The SOL goes to', task.recipient),
  ];
}

export async function signPage(services: Services, request: SignRequest): Promise<Page> {
  const { title, statement, task, token } = request;
  const { regions, ...timing } = await signLive(services, request, null);
  const isProof = task.kind === 'proof';
  return {
    title,
    head: html`<meta name="robots" content="noindex" />`,
    live: { path: `/sign/${token}/live`, ...timing },
    body: html`<main class="narrow">
      <section class="card">
        <span class="pill">${isProof ? 'Sign a message' : 'Sign a transaction'}</span>
        <h1>${title}</h1>
        ${statement.split('\n').filter(Boolean).map(paragraph)} ${parties(services, request)}
        ${note(`${isProof ? 'Signing a message is free and moves nothing. ' : ''}Sign only if you asked the bot for this link yourself.`)}
      </section>
      ${walletPanel(regions.panel)}
    </main>`,
  };
}
