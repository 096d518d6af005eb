// The page is a client of the same Actions that blinks use.
import { refresh, refreshIn } from './live.ts';
import { clearNotice, showFailure, showNotice } from './notice.ts';
import { post, ServerError } from './server.ts';
import { signAndSend, signText, walletAddress } from './wallets.ts';

/** By then a transaction's blockhash has run out, and it can no longer land. */
const PATIENCE_MS = 100_000;
const RETRY_MS = 1500;
/** About how long the jobs take to add a purchase to the sale's totals. */
const TOTALS_MS = 3500;

type Step = { message?: string; links: { next: { href: string } } } & (
  { type: 'transaction'; transaction: string } | { type: 'message'; text: string }
);

interface Next {
  title: string;
  description: string;
  links?: { actions: { href: string }[] };
}

const mayPass = (error: unknown): boolean =>
  error instanceof ServerError && ([0, 409, 429].includes(error.status) || error.status >= 500);

async function confirmed(href: string, body: object): Promise<Next> {
  for (const deadline = Date.now() + PATIENCE_MS; ;) {
    try {
      return await post<Next>(href, body);
    } catch (error) {
      if (!mayPass(error) || Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

/** Gives what follows, or nothing after showing why the sent transaction was not confirmed. */
async function runOnce(href: string, data?: object): Promise<Next | undefined> {
  const account = walletAddress();
  showNotice('busy', 'Preparing…');
  const step = await post<Step>(href, { account, data });
  showNotice('busy', 'Approve it in your wallet', step.message);
  if (step.type === 'message') return post(step.links.next.href, { account, signature: await signText(step.text) });

  const signature = await signAndSend(step.transaction);
  showNotice('busy', 'Waiting for the chain…', undefined, signature);
  const next = await confirmed(step.links.next.href, { account, signature }).catch(
    (error: unknown) => void showFailure(error, signature),
  );
  if (next) showNotice('good', next.title, next.description, signature);
  return next;
}

/** Runs an action, again for as long as the server answers with the same one, and one at a time. */
export async function runAction(href: string, data?: object): Promise<void> {
  const { classList } = document.body;
  if (classList.contains('busy')) return;
  classList.add('busy');
  let next: Next | undefined;
  do next = await runOnce(href, data).catch((error: unknown) => void showFailure(error));
  while (next?.links?.actions.some((action) => action.href === href));
  await refresh({ keepAmount: !next });
  if (document.querySelector('[data-final]')) clearNotice();
  else if (next) refreshIn(TOTALS_MS);
  classList.remove('busy');
}
