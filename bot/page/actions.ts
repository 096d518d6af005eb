// The page is a client of the same Actions that blinks use.
import { confirmed } from './confirm.ts';
import { refresh, refreshIn } from './live.ts';
import { clearNotice, showFailure, showImportable, showNotice } from './notice.ts';
import { post } from './server.ts';
import { type Challenge, prove, signAndSend } from './signing.ts';
import { say } from './texts.ts';
import { canSign, walletAddress } from './wallets.ts';

/** About how long the jobs take to add a purchase to the sale's totals. */
export const TOTALS_MS = 3500;

type ActionAnswer = { message?: string; links: { next: { href: string } } } & (
  { type: 'transaction'; transaction: string; importable?: string } | ({ type: 'message' } & Challenge)
);

interface Next {
  title: string;
  description: string;
  links?: { actions: { href: string }[] };
}

export interface Choices {
  /** The action's parameters. */
  data?: object;
  /** Answer a challenge with a transaction, and not a message. */
  byTransaction?: boolean;
}

/** Gives what follows, or nothing after showing why there is nothing yet. */
async function runOnce(href: string, { data, byTransaction = false }: Choices): Promise<Next | undefined> {
  const account = walletAddress();
  showNotice('busy', say('script-preparing'));
  const step = await post<ActionAnswer>(href, { account, data });
  const callback = (answer: object): Promise<Next> => post(step.links.next.href, { account, ...answer });
  if (!canSign() && step.type === 'transaction') {
    if (!step.importable) throw new Error(say('script-not-a-vault'));
    return void showImportable(step.message ?? '', step.importable);
  }
  showNotice('busy', say('script-approve'), step.message);
  if (step.type === 'message') return callback(await prove(step, byTransaction));

  const { transaction } = step;
  const signature = await signAndSend(transaction);
  showNotice('busy', say('script-waiting'), undefined, signature);
  const next = await confirmed(() => callback({ signature }), { transaction, signature }).catch(
    (error: unknown) => void showFailure(error, signature),
  );
  if (next) showNotice('good', next.title, next.description, signature);
  return next;
}

/** Runs an action, again for as long as the server answers with the same one, and one at a time. */
export async function runAction(href: string, choices: Choices): Promise<void> {
  const { classList } = document.body;
  if (classList.contains('busy')) return;
  classList.add('busy');
  let next: Next | undefined;
  do next = await runOnce(href, choices).catch((error: unknown) => void showFailure(error));
  while (next?.links?.actions.some((action) => action.href === href));
  await refresh({ keepAmount: !next });
  if (document.querySelector('[data-final]')) clearNotice();
  else if (next) refreshIn(TOTALS_MS);
  classList.remove('busy');
}
