import { html } from 'hono/html';
import type { Services } from '../../services.ts';
import type { Page } from './layout.ts';
import { linkButton } from './parts.ts';

export const homePage = ({ links }: Services): Page => ({
  title: 'Wicket',
  body: html`<main class="narrow">
    <section class="card">
      <h1>Token sales, run from Telegram</h1>
      <p>
        A seller sets a sale up by chatting with the bot. Buyers tap a link in their group and approve one transaction
        in their own wallet. A program on Solana holds the tokens and enforces the terms.
      </p>
      <p class="note">Looking for a sale? Its link is on the card in the seller's group.</p>
      ${linkButton(`Open @${links.botName}`, links.bot())}
    </section>
  </main>`,
});

export function errorPage({ links }: Services, status: number, message: string): Page {
  const title = status >= 500 ? 'Something went wrong' : status === 404 ? 'Nothing here' : 'This link cannot be opened';
  return {
    title,
    body: html`<main class="narrow">
      <section class="card">
        <h1>${title}</h1>
        <p>${message}</p>
        ${linkButton('Open the bot', links.bot(), 'plain')}
      </section>
    </main>`,
  };
}
