import type { ChatsView, Overview } from '../protocol.ts';
import { get } from './api.ts';
import { startBlinkBox } from './blink/dialog.ts';
import { drawChat } from './chat.ts';
import { drawComposer, startComposer } from './composer.ts';
import { byId } from './dom.ts';
import { drawHint } from './hint.ts';
import { events, session } from './session.ts';
import { drawSidebar } from './sidebar.ts';
import { refreshRelativeTimes } from './time.ts';
import { drawClock, drawTools } from './tools.ts';

const OVERVIEW_MS = 1500;
const RETRY_MS = 1000;

const pause = (ms: number, signal: AbortSignal): Promise<unknown> =>
  new Promise((resolve) => {
    setTimeout(resolve, signal.aborted ? 0 : ms);
    signal.addEventListener('abort', resolve);
  });

function showConnected(connected: boolean): void {
  document.body.classList.toggle('offline', !connected);
  byId('status').textContent = connected
    ? 'Nothing here is real money'
    : 'The sandbox is not running. Start it with npm start.';
}

/** Runs `step` again and again. Each of the named events cuts the current run short. */
async function repeat(interruptions: string[], step: (signal: AbortSignal) => Promise<unknown>): Promise<never> {
  for (;;) {
    const run = new AbortController();
    for (const name of interruptions) events.addEventListener(name, () => run.abort(), { signal: run.signal });
    await step(run.signal).catch(() => pause(RETRY_MS, run.signal));
    run.abort();
  }
}

function watchChats(): void {
  let after: number | undefined;
  events.addEventListener('seat', () => (after = undefined));
  void repeat(['seat'], async (signal) => {
    const query = Object.entries({ as: session.as, chat: session.chatId, after }).filter(
      ([, value]) => value !== undefined,
    );
    const view = await get<ChatsView>(`chats?${query.map((pair) => pair.join('=')).join('&')}`, signal);
    if (view.open.revision !== session.view?.open.revision) events.dispatchEvent(new Event('stale'));
    session.view = view;
    after = view.version;
    drawSidebar(view);
    drawComposer(view.open);
    drawChat(view.open);
    if (session.overview) drawHint(session.overview.hint);
  });
}

function showOverview(overview: Overview): void {
  if (!session.overview && overview.hasChats) watchChats();
  Object.assign(session, { overview, aheadMs: overview.ahead * 1000 });
  document.body.classList.toggle('no-chats', !overview.hasChats);
  drawHint(overview.hint);
  drawTools(overview);
  drawClock();
}

void repeat(['seat', 'stale'], async (signal) => {
  const overview = await get<Overview>('overview', signal).catch(() => undefined);
  if (signal.aborted) return;
  showConnected(overview !== undefined);
  if (overview) showOverview(overview);
  await pause(OVERVIEW_MS, signal);
});

setInterval(() => {
  drawClock();
  refreshRelativeTimes();
}, 1000);

startComposer();
startBlinkBox();

const toggle = byId('toggle-tools');
const showTools = (open: boolean): void => {
  document.body.classList.toggle('tools-open', open);
  Object.assign(toggle, { ariaExpanded: String(open), textContent: open ? 'Back to chats' : 'Wallets and clock' });
};
toggle.onclick = () => showTools(toggle.ariaExpanded !== 'true');
events.addEventListener('seat', () => showTools(false));
