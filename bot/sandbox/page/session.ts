import type { ChatsView, Name, Outcome, Overview } from '../protocol.ts';
import type { ChatAction } from '../web/chat-actions.ts';
import { post } from './api.ts';
import { pickChat, showAlert, showError, toast } from './notices.ts';

interface Seat {
  as: Name;
  /** The person's chat with the bot unless stated. */
  chatId?: number;
}

const SEAT_KEY = 'wicket.sandbox.seat';

/** Whom this tab plays, which chat is open, and the latest news from the server. */
export const session: Seat & { view?: ChatsView; overview?: Overview; aheadMs: number } = {
  as: 'Seller',
  aheadMs: 0,
  ...(JSON.parse(sessionStorage.getItem(SEAT_KEY) ?? '{}') as Partial<Seat>),
};

/** Fires `seat` when another person or chat is chosen, and `stale` when the overview is known to be out of date. */
export const events = new EventTarget();

export const sandboxNow = (): Date => new Date(Date.now() + session.aheadMs);

/** Makes this person's wallet the first that the product's pages offer. */
export const offerMyWalletFirst = (): void => void post('playing', { as: session.as }).catch(showError);

export function sit(seat: Seat): void {
  Object.assign(session, { chatId: undefined }, seat);
  sessionStorage.setItem(SEAT_KEY, JSON.stringify(seat));
  offerMyWalletFirst();
  events.dispatchEvent(new Event('seat'));
}

/** Does something in Telegram as the current person, and shows what comes of it. Gives nothing if it failed. */
export async function act(action: ChatAction): Promise<Outcome | undefined> {
  const { as } = session;
  try {
    const outcome = await post<Outcome>('act', { as, action });
    if (outcome.notice) void (outcome.alert ? showAlert : toast)(outcome.notice);
    if (outcome.openChat && as === session.as && outcome.openChat !== session.view?.open.id)
      sit({ as, chatId: outcome.openChat });
    const picked = outcome.pick && (await pickChat(outcome.pick));
    return picked ? await act({ ...action, picked } as ChatAction) : outcome;
  } catch (error) {
    showError(error);
    return undefined;
  }
}

export async function skipAhead(seconds: number): Promise<void> {
  await post('skip', { seconds }).catch(showError);
  events.dispatchEvent(new Event('stale'));
}
