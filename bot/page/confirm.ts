import type { Fate, Sent } from '../http/pages/protocol.ts';
import { post, ServerError } from './server.ts';
import { say } from './texts.ts';

const RETRY_MS = 1000;
/** How long the page waits for a server that cannot say what became of a transaction. A blockhash lasts less. */
const PATIENCE_MS = 45_000;

export class Dropped extends Error {
  constructor() {
    super(say('script-dropped'));
  }
}

const mayPass = (error: unknown): boolean =>
  error instanceof ServerError && ([0, 409, 429].includes(error.status) || error.status >= 500);

/** Repeats a callback until the chain shows the transaction, or shows that it never will. */
export async function confirmed<Next>(callback: () => Promise<Next>, sent: Sent): Promise<Next> {
  let heardAtMs = Date.now();
  const askFate = async (since?: Fate['since']): Promise<Fate | undefined> => {
    const fate = await post<Fate>('/sent', { ...sent, since }).catch(() => undefined);
    if (fate) heardAtMs = Date.now();
    return fate;
  };
  for (let asking = askFate(); ; await new Promise((resolve) => setTimeout(resolve, RETRY_MS))) {
    try {
      return await callback();
    } catch (error) {
      if (!mayPass(error)) throw error;
      const fate = await askFate((await asking)?.since);
      if (fate?.isDropped) throw new Dropped();
      if (fate) asking = Promise.resolve(fate);
      if (Date.now() > heardAtMs + PATIENCE_MS) throw error;
    }
  }
}
