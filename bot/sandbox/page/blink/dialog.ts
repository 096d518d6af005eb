import type { ActionsJson, NextAction } from '@solana/actions';
import { get } from '../../../page/server.ts';
import { button, byId, h } from '../dom.ts';
import { showError } from '../notices.ts';
import { link } from '../rich-text.ts';
import { events, session } from '../session.ts';
import type { Owner } from '../wallet/signing.ts';
import { actionPathOf } from './link.ts';
import { runLinked, type Followed } from './run.ts';
import { type Press, renderAction } from './view.ts';

const NOT_A_BLINK = 'That is not a blink. Copy one from a sale’s card, or paste the address of a sale’s page.';

function showBlink(first: NextAction, owner: Owner): void {
  const body = h('div');
  const note = h('p', { role: 'status' });
  const close = button('quiet', () => dialog.close(), 'Close');
  const byline = h('small', {}, `Signing as ${owner.name}`);
  const dialog = h('dialog', { className: 'blink', ariaLabel: 'Blink', onclose: () => dialog.remove() });

  const draw = (action: NextAction): void => body.replaceChildren(h('div', {}, ...renderAction(action, press)));
  const follow = ({ next, link: url }: Followed): void => {
    if (next) draw(next);
    if (!url) return;
    const onward = link(url, 'primary', 'Open the link');
    onward.addEventListener('click', () => dialog.close());
    note.replaceChildren(onward);
  };
  const press: Press = async (linked, values) => {
    const buttons = body.querySelector('fieldset')!;
    buttons.disabled = true;
    note.replaceChildren();
    await runLinked(linked, values, owner).then(follow, (error: Error) =>
      note.replaceChildren(h('span', { className: 'problem' }, error.message)),
    );
    buttons.disabled = false;
    events.dispatchEvent(new Event('stale'));
  };

  draw(first);
  dialog.append(body, note, h('footer', {}, byline, close));
  document.body.append(dialog);
  dialog.showModal();
}

/** Shows the action behind a link, for the wallet of the person being played. */
export async function openBlink(text: string): Promise<void> {
  const owner = session.overview?.wallets.find(({ name }) => name === session.as);
  const path = actionPathOf(text, await get<ActionsJson>('/actions.json', {}));
  if (!path) throw new Error(NOT_A_BLINK);
  if (owner) showBlink(await get<NextAction>(path, {}), owner);
}

export function startBlinkBox(): void {
  byId('blink').onsubmit = (event) => {
    event.preventDefault();
    openBlink(byId<HTMLInputElement>('blink-link').value).catch(showError);
  };
}
