import type { SaleJob } from '../../schedule/sale-job.ts';
import type { Services } from '../../services.ts';
import { announcerOf, postsOf } from '../../store/announcements.ts';
import { RANKS } from '../../store/schema/outbox.ts';
import { stepButtons, tagOf } from '../card/buttons.ts';
import { broadcast, broadcastKey, workingChats } from '../chats/broadcast.ts';
import { changeNews } from './changes.ts';
import { type News, newsOf } from './news.ts';
import { postNews } from './posts.ts';
import { type Audience, publish } from './publish.ts';

/** News that is worth less for every second that it is late. */
const URGENT: News['kind'][] = ['registration', 'full', 'countdown', 'open', 'tier', 'ending', 'changed'];

export const announcements: SaleJob<Services> = (services) => async (facts) => {
  const { db, settings } = services;
  const sale = facts.sale.address;
  if ((await workingChats(db, sale)).length === 0) return undefined;
  const { switchedOff, countdowns } = await announcerOf(db, sale);
  const chats: Audience = {
    name: 'chats',
    keyPrefix: broadcastKey(sale, 'news:'),
    async queue(tx, { kind, name }, message) {
      // News that is switched off still has its turn, so switching it on brings up nothing old.
      if (switchedOff.some((off) => off === kind)) return;
      await broadcast(tx, sale, `news:${name}`, async (chat) => ({
        ...message,
        rank: URGENT.includes(kind) ? RANKS.urgent : kind === 'own' ? RANKS.timed : RANKS.notice,
        preview: kind === 'own',
        buttons: stepButtons(services, facts, await tagOf({ db: tx, settings }, chat)),
      }));
    },
  };
  return publish(db, facts, chats, [
    ...changeNews(facts),
    ...newsOf(facts, countdowns),
    ...postNews(facts, await postsOf(db, sale)),
  ]);
};
