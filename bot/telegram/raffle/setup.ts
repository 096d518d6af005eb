// The seller's choice of a raffle, and the group's notice of it.
import { type End, hasEnded, isRegistrationTime } from '../../sale/index.ts';
import type { SaleJob } from '../../schedule/sale-job.ts';
import type { Services } from '../../services.ts';
import { membersIn } from '../../store/members.ts';
import { findRaffle, scheduleRaffle } from '../../store/raffles.ts';
import { wakeSale } from '../../store/sales.ts';
import { plain, t } from '../../texts/index.ts';
import { closeObjection, type RaffleSetting } from '../../workflows/raffle/timing.ts';
import { broadcast } from '../chats/broadcast.ts';
import { preset, type Question, refused, type Scope } from '../dialog/question.ts';
import { askEnd } from '../dialog/terms.ts';
import { joinButton } from '../members/link.ts';
import type { PanelItem } from '../panel/item.ts';
import { timeTag } from '../time.ts';
import { formatInZone } from '../when.ts';
import type { WizardExtra } from '../wizard/extra.ts';

interface Answers {
  /** `null` for no raffle. */
  closesAt: End;
}

const SOON = ['in 10 minutes', 'in 1 hour', 'in 1 day'].map((text) => ({ label: `I${text.slice(1)}`, text }));

/** The wizard gives no setting, since its times may yet change: its summary checks the close against them. */
function askClose(scope: Scope, setting?: RaffleSetting): Question<Partial<Answers>> {
  const mayDecline = !setting;
  return askEnd(scope, 'now', {
    id: 'raffle-close',
    presets: mayDecline ? [...SOON, preset('no-raffle', 'never')] : SOON,
    check(time) {
      if (time === null) return mayDecline ? undefined : refused('raffle-needs-time');
      const message = setting && closeObjection(time, setting);
      return message ? { kind: 'refused', message } : undefined;
    },
    keep: (closesAt) => ({ closesAt }),
  });
}

export const raffleOption: WizardExtra<Answers> = {
  id: 'raffle',
  when: ({ admission }) => admission === 'members',
  ask: (scope, { closesAt }) => (closesAt === undefined ? askClose(scope) : undefined),
  describe: ({ closesAt }, zone) =>
    closesAt === null ? undefined : t('raffle-set', { time: formatInZone(closesAt, zone) }),
  objection: ({ closesAt }, { times = {}, tiers }, now) =>
    closesAt === null ? undefined : closeObjection(closesAt, { now, times, tiers }),
};

export const raffleItem: PanelItem<Answers> = {
  id: 'raffle',
  menu: 'community',
  when: ({ sale, view }) => sale.admission === 'members' && !hasEnded(view),
  async open(panel, { closesAt }) {
    const { services, sale, view, zone, now, back } = panel;
    const raffle = await findRaffle(services.db, sale.address);
    if (raffle && raffle.stage !== 'open')
      return { text: t('raffle-is-closed', { stage: raffle.stage }), buttons: [back] };
    if (!closesAt) return askClose(panel, { now, times: view.sale.schedule, tiers: view.sale.tiers });
    await scheduleRaffle(services.db, sale.address, closesAt);
    await wakeSale(services.db, sale.address);
    const entrants = (await membersIn(services.db, sale.address, 'entered')).length;
    return {
      text: `${t('raffle-set', { time: formatInZone(closesAt, zone) })}\n${t('raffle-entrants', { entrants })}`,
      buttons: [back],
    };
  },
};

/** Tells the chats that seats go by raffle, and again whenever its close moves. */
export const raffleNotices: SaleJob<Services> =
  ({ db, links }) =>
  async ({ sale, view, now }) => {
    if (sale.admission !== 'members' || !isRegistrationTime(view)) return undefined;
    const raffle = await findRaffle(db, sale.address);
    if (raffle?.stage !== 'open' || now >= raffle.closesAt) return undefined;
    await broadcast(db, sale.address, `raffle-open:t${raffle.closesAt}`, {
      text: t('raffle-open', { title: sale.title, time: timeTag(raffle.closesAt) }),
      buttons: [[joinButton(links, sale.address, plain('raffle-enter'))]],
      staleAfter: raffle.closesAt,
    });
    return undefined;
  };
