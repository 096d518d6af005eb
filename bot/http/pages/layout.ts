import { html } from 'hono/html';
import type { Services } from '../../services.ts';
import { plain, templatesOf } from '../../texts/index.ts';
import { assetUrl } from './assets.ts';
import { type Content, explorerUrl, type Html } from './parts.ts';
import type { Live } from './protocol.ts';

/** The script's own texts, as JSON. */
let scriptTexts: string | undefined;

/** `Live` before its HTML is turned to text. */
export interface LiveParts<Region extends string = string> extends Omit<Live, 'regions'> {
  regions: Record<Region, Html>;
}

export async function finished({ regions, ...timing }: LiveParts): Promise<Live> {
  const entries = Object.entries(regions).map(async ([name, part]) => [name, String(await part)] as const);
  return { ...timing, regions: Object.fromEntries(await Promise.all(entries)) };
}

export interface Page {
  title: string;
  head?: Content;
  body: Html;
  /** Where the page's regions are refreshed from. A page without it has no script. */
  live?: { path: string } & Omit<Live, 'regions'>;
}

/** The panel in which a wallet acts. The script writes receipts and errors at its top. */
export const walletPanel = (content: Html, foot?: Content): Html =>
  html`<section class="card panel">
    <div id="notice" role="status"></div>
    <div data-region="panel">${content}</div>
    ${foot}
  </section>`;

/** `isMobile` lets the script load Mobile Wallet Adapter. */
export async function layout(
  { cluster, pageScripts }: Services,
  { title, head, body, live }: Page,
  isMobile = false,
): Promise<string> {
  const chain = `solana:${cluster.name === 'local' ? 'localnet' : cluster.name}`;
  const label = cluster.name !== 'mainnet' && plain(`site-cluster-${cluster.name}`);
  scriptTexts ??= JSON.stringify(templatesOf('script-'));
  const scripts = live ? [...pageScripts, await assetUrl('page.js')] : [];
  const data =
    live &&
    html`data-live="${live.path}" data-now="${live.nowMs}" data-refresh="${live.refreshMs}" data-chain="${chain}"
    data-texts="${scriptTexts}" data-explorer="${explorerUrl(cluster, 'tx/SIGNATURE')}"
    data-mobile="${isMobile && (await assetUrl('mobile.js'))}"`;
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>${title}</title>
        ${head}
        <link rel="icon" href="/img/wicket.png" />
        <link rel="stylesheet" href="${await assetUrl('page.css')}" />
        ${scripts.map((path) => html`<script type="module" src="${path}"></script>`)}
      </head>
      <body ${data}>
        <header class="bar">
          <a class="brand" href="/"><img src="/img/wicket.png" alt="" width="26" height="26" />Wicket</a>
          ${label && html`<span class="pill caution">${label}</span>`}
        </header>
        ${body}
        <footer>${plain('site-footer')}</footer>
      </body>
    </html>`;
  return String(await page);
}
