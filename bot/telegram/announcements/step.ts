import type { SaleStep } from '../../jobs/sale/step.ts';
import { announcerOf, postsOf } from '../../store/announcements.ts';
import { stepButtons, tagOf } from '../card/buttons.ts';
import { broadcast, broadcastKey, workingChats } from '../chats/broadcast.ts';
import { newsOf } from './news.ts';
import { postNews } from './posts.ts';
import { type Audience, publish } from './publish.ts';

export const announcements: SaleStep = (services) => async (facts) => {
  const { db, settings } = services;
  const sale = facts.sale.address;
  if ((await workingChats(db, sale)).length === 0) return undefined;
  const { switchedOff, countdowns } = await announcerOf(db, sale);
  const chats: Audience = {
    name: 'chats',
    keyPrefix: broadcastKey(sale, 'news:'),
    async queue(tx, { kind, name }, message) {
      // News that is switched off still has its turn, so switching it on brings up nothing old.
      if (kind !== 'own' && switchedOff.includes(kind)) return;
      await broadcast(tx, sale, `news:${name}`, async (chat) => ({
        ...message,
        buttons: stepButtons(services, facts, await tagOf({ db: tx, settings }, chat)),
      }));
    },
  };
  return publish(db, facts, chats, [...newsOf(facts, countdowns), ...postNews(facts, await postsOf(db, sale))]);
};
