import type { WicketClient } from '../../sale/index.ts';
import { SELLER } from '../cast.ts';
import type { Practice } from '../practice.ts';
import type { Hint } from '../protocol.ts';
import type { ChatMessage, Person } from '../telegram/index.ts';
import { LAST_HINT, saleHint } from './sale.ts';
import { FIRST_HINT, wizardHint } from './wizard.ts';

/** Past this, nobody is on a first sale, and reading every ticket for a hint would slow the page. */
const MOST_TICKETS = 100;

const IN_REAL_TELEGRAM: Hint = {
  step: 1,
  text: 'Send /newsale to your bot in Telegram, and give it the seller’s address from below. Open its links on this machine.',
};

const latestToSeller = ({ chat, id }: Person): ChatMessage | undefined =>
  chat.messages.findLast(({ from }) => from !== id);

/** Works out the next step from what a newcomer can see too: the chain, and the seller's chat if it is local. */
export async function nextHint(wicket: WicketClient, { wallets, mints }: Practice, seller?: Person): Promise<Hint> {
  const wallet = wallets[SELLER].publicKey;
  const [newest] = (await wicket.listSales({ seller: wallet })).sort((a, b) => Number(b.createdSlot - a.createdSlot));
  const view = newest && (await wicket.findSale(newest.address));
  if (view && view.ledger.tickets > MOST_TICKETS) return { step: 'done', text: 'Manage the sale with /sales.' };
  const running = view && saleHint(await wicket.getSnapshot(view.sale.address));
  if (!seller) return running ?? (view ? LAST_HINT : IN_REAL_TELEGRAM);

  const addresses = {
    wallet: wallet.toBase58(),
    token: mints.DEMO.address.toBase58(),
    dollar: mints.PUSD.address.toBase58(),
  };
  const latest = latestToSeller(seller);
  return running ?? (latest && wizardHint(latest, addresses)) ?? (view ? LAST_HINT : FIRST_HINT);
}
