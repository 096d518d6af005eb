import type { ChatsView, Hint } from '../protocol.ts';
import { get } from './api.ts';
import { button, draw, h } from './dom.ts';
import { showError } from './notices.ts';
import { act, session, sit, skipAhead } from './session.ts';

const STEPS = 7;

async function takeShortCut({ as, inGroup, send, skipTo }: NonNullable<Hint['action']>): Promise<void> {
  if (skipTo) await skipAhead(Math.max(1, skipTo - (session.overview?.now ?? skipTo)));
  if (!as) return;
  const { chats } = await get<ChatsView>(`chats?as=${as}`);
  const chatId = chats[inGroup ? 1 : 0]?.id ?? 0;
  sit({ as, chatId });
  if (send) await act({ type: 'send', chatId, text: send });
}

export function drawHint(hint: Hint): void {
  const { step, text, action } = hint;
  const { as, view } = session;
  const alreadyThere = action?.as === as && !action.send && view?.open.id === view?.chats[action.inGroup ? 1 : 0]?.id;
  const offered = !alreadyThere && (!action?.as || session.overview?.hasChats);
  draw('hint', [hint, offered], () => [
    h('b', { className: 'step' }, step === 'done' ? 'Done' : `Step ${step} of ${STEPS}`),
    h('p', {}, text),
    action && offered && button('primary', () => takeShortCut(action).catch(showError), action.label),
  ]);
}
