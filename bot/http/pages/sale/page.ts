import { html } from 'hono/html';
import { CARD_SIZE } from '../../../media/index.ts';
import { nextChange } from '../../../sale/index.ts';
import { plain } from '../../../texts/index.ts';
import { queryOf } from '../../request.ts';
import { cardUrl, summaryOf } from '../../summary.ts';
import { type LiveParts, type Page, walletPanel } from '../layout.ts';
import type { Html } from '../parts.ts';
import { details } from './details.ts';
import { panel } from './panel.ts';
import { top } from './top.ts';
import type { Visit } from './visit.ts';

/** A connected wallet costs a read of its accounts, and a mere visitor none. */
const REFRESH_MS = { visitor: 5000, wallet: 10_000 };

export async function saleLive(visit: Visit): Promise<LiveParts<'top' | 'panel' | 'details'>> {
  const { view, wallet, closed, services, readAtMs } = visit;
  const nowMs = view.now * 1000 + services.clock.nowMs() - readAtMs;
  const untilChangeMs = Math.max(500, (nextChange(view) ?? Infinity) * 1000 - nowMs);
  return {
    regions: { top: top(visit), panel: await panel(visit), details: details(visit) },
    nowMs,
    refreshMs: closed ? null : Math.min(untilChangeMs, wallet ? REFRESH_MS.wallet : REFRESH_MS.visitor),
  };
}

function linkPreview(visit: Visit): Html {
  const { services, address, title, totals, offer } = visit;
  if (offer.blocked) return html`<meta name="robots" content="noindex" />`;
  const description = summaryOf(visit).replaceAll('\n', ' ');
  const properties = {
    site_name: 'Wicket',
    type: 'website',
    title,
    description,
    url: services.links.sale(address, visit.tag),
    image: cardUrl(services.links, visit, totals),
    'image:width': CARD_SIZE.width,
    'image:height': CARD_SIZE.height,
  };
  return html`<meta name="description" content="${description}" />
    <meta name="twitter:card" content="summary_large_image" />
    ${Object.entries(properties).map(([name, content]) => html`<meta property="og:${name}" content="${content}" />`)}`;
}

/** Outside the panel's region, so that a refresh leaves what is typed in it. */
const vaultForm = (): Html =>
  html`<details class="vault">
    <summary>${plain('visit-use-multisig')}</summary>
    <form data-vault>
      <label class="field"
        ><span class="label">${plain('visit-vault-address')}</span
        ><input name="vault" required pattern="\\s*\\w{32,44}\\s*" autocomplete="off" spellcheck="false"
      /></label>
      <p class="note">${plain('visit-vault-note')}</p>
      <button class="button">${plain('visit-use-vault')}</button>
    </form>
  </details>`;

export async function salePage(visit: Visit): Promise<Page> {
  const { regions, ...timing } = await saleLive(visit);
  return {
    title: visit.title,
    head: linkPreview(visit),
    live: { path: `/s/${visit.address}/live${queryOf(visit, visit.exiting ? 'for=exit' : undefined)}`, ...timing },
    body: html`<main class="sale${visit.exiting && ' exiting'}" data-scans="/s/${visit.address}/scan">
      <div class="top" data-region="top">${regions.top}</div>
      ${walletPanel(regions.panel, vaultForm())}
      <div class="details" data-region="details">${regions.details}</div>
    </main>`,
  };
}
