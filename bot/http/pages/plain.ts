import { html } from 'hono/html';
import type { Services } from '../../services.ts';
import { plain } from '../../texts/index.ts';
import type { Page } from './layout.ts';
import { linkButton } from './parts.ts';

export const homePage = ({ links }: Services): Page => ({
  title: 'Wicket',
  body: html`<main class="narrow">
    <section class="card">
      <h1>${plain('site-heading')}</h1>
      <p>${plain('site-about')}</p>
      <p class="note">${plain('site-find-sale')}</p>
      ${linkButton(plain('site-open-named-bot', { bot: links.botName }), links.bot())}
    </section>
  </main>`,
});

export function errorPage({ links }: Services, status: number, message: string): Page {
  const title = plain(
    status >= 500 ? 'site-failed-title' : status === 404 ? 'site-missing-title' : 'site-refused-title',
  );
  return {
    title,
    body: html`<main class="narrow">
      <section class="card">
        <h1>${title}</h1>
        <p>${message}</p>
        ${linkButton(plain('site-open-bot'), links.bot(), 'plain')}
      </section>
    </main>`,
  };
}
