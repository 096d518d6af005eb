// Small pieces of HTML. The `html` tag escapes every value that is not itself made with it.
import type { PublicKey } from '@solana/web3.js';
import { html, raw } from 'hono/html';
import type { Cluster } from '../../ops/cluster.ts';
import { formatUtc, shortAddress } from '../../sale/index.ts';
import { html as unescaped, plain, t, type Variables } from '../../texts/index.ts';

export type Html = ReturnType<typeof html>;
export type Content = Html | string | false | null | undefined;

/** A text with markup of its own, or with pieces of HTML among its variables. Every other variable is escaped. */
export function markup(key: string, variables: Record<string, Html | string | number>): Html {
  const values = Object.entries(variables).map(([name, value]) => [
    name,
    value instanceof String ? unescaped(value.toString()) : value,
  ]);
  return raw(t(key, Object.fromEntries(values) as Variables));
}

/** In UTC, until the script puts it in the reader's zone. */
export const time = (at: number): Html =>
  html`<time datetime="${new Date(at * 1000).toISOString()}">${formatUtc(at)}</time>`;

const UTC_TIME = /(\d{4}-\d\d-\d\d \d\d:\d\d(?::\d\d)?) UTC/;

/** A sentence of the library's, with its times marked so that the reader sees them in their own zone. */
export function withTimes(text: string): Html {
  const parts = text.replace(/\bat (?=\d{4}-)/g, 'on ').split(UTC_TIME);
  const marked = (part: string): Content => {
    // A token's symbol is in these sentences too, and can look like a time that does not exist.
    const atMs = Date.parse(`${part.replace(' ', 'T')}Z`);
    return Number.isNaN(atMs) ? `${part} UTC` : time(atMs / 1000);
  };
  return html`${parts.map((part, index) => (index % 2 ? marked(part) : part))}`;
}

/** The script counts down to it. Without script, the time beside it says enough. */
export const countdown = (at: number): Html => html`<span class="countdown" data-until="${at}"></span>`;

export const fact = (label: string, value: Content): Html =>
  html`<div>
    <dt>${label}</dt>
    <dd>${value}</dd>
  </div>`;

export const facts = (...rows: Content[]): Html => html`<dl class="facts">${rows}</dl>`;

export const card = (heading: string, ...body: Content[]): Html =>
  html`<section class="card">
    <h2>${heading}</h2>
    ${body}
  </section>`;

export const paragraph = (content: Content): Html => html`<p>${content}</p>`;
export const note = (content: Content): Html => html`<p class="note">${content}</p>`;

export const linkButton = (label: string, url: string, style = 'primary'): Html =>
  html`<a class="button ${style}" href="${url}" rel="noreferrer">${label}</a>`;

/** A button that runs an action with the connected wallet. */
export const actionButton = (label: string, href: string, style = 'primary'): Html =>
  html`<button type="button" class="button ${style}" data-action="${href}">${label}</button>`;

/** `null` on a local chain, which no explorer can see. */
export function explorerUrl({ name }: Cluster, path: string): string | null {
  return name === 'local' ? null : `https://explorer.solana.com/${path}${name === 'mainnet' ? '' : `?cluster=${name}`}`;
}

export const copyButton = (text: string, label: string): Html =>
  html`<button type="button" class="chip" data-copy="${text}" aria-label="${label}">${plain('script-copy')}</button>`;

/** Always in full, since a lookalike can share its first and last letters. */
export function addressRow(cluster: Cluster, label: string, address: PublicKey | string): Html {
  const text = address.toString();
  const url = explorerUrl(cluster, `address/${text}`);
  return html`<div class="address">
    <span class="label">${label}</span>
    <code>${url ? html`<a href="${url}" rel="noreferrer" target="_blank">${text}</a>` : text}</code>
    ${copyButton(text, plain('site-copy-address', { label }))}
  </div>`;
}

export const connectedAs = (wallet: PublicKey): Html =>
  html`<div class="connected">
    <code title="${wallet.toBase58()}">${shortAddress(wallet)}</code
    ><button type="button" class="chip" data-disconnect>${plain('site-change-wallet')}</button>
  </div>`;

const WALLET_APPS = {
  Phantom: 'https://phantom.app/ul/browse/',
  Solflare: 'https://solflare.com/ul/v1/browse/',
  Backpack: 'https://backpack.app/ul/v1/browse/',
};

/** The ways to a wallet: those in this browser, which the script lists, wallet apps, and a QR code if there is one. */
export function waysToSign(pageUrl: string, qrPath: string | null): Html {
  const target = `${encodeURIComponent(pageUrl)}?ref=${encodeURIComponent(new URL(pageUrl).origin)}`;
  const isLoopback = new URL(pageUrl).hostname === '127.0.0.1';
  const apps = Object.entries(WALLET_APPS).map(([wallet, root]) => {
    const label = plain('site-open-in', { wallet });
    return html`<a class="button" href="${root}${target}" rel="noreferrer" aria-label="${label}">${wallet}</a>`;
  });
  return html`<div class="wallets" data-wallets></div>
    <h3>${plain('site-wallet-apps')}</h3>
    ${isLoopback && note(plain('site-loopback'))}
    <div class="row">${apps}</div>
    ${
      qrPath &&
      html`<details class="qr">
        <summary>${plain('site-scan')}</summary>
        <img src="${qrPath}" alt="${plain('site-qr-code')}" width="280" height="280" loading="lazy" />
      </details>`
    }`;
}
