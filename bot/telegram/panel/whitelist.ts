import type { PublicKey } from '@solana/web3.js';
import { readAddress } from '../../input/index.ts';
import { hasEnded, hasPassed, tierAt, whitelistSize } from '../../sale/index.ts';
import { updateSale } from '../../store/sales.ts';
import { t } from '../../texts/index.ts';
import { choose, type Question } from '../dialog/question.ts';
import { askCount, askTerm } from '../dialog/terms.ts';
import type { Panel, PanelItem } from './item.ts';
import { offerAction } from './offers.ts';
import { describeTicket } from './ticket.ts';

const isLive = ({ view }: Panel): boolean => !hasEnded(view);
const hasTickets = ({ view }: Panel): boolean => view.ledger.tickets > 0;
const takesRegistrations = (panel: Panel): boolean =>
  isLive(panel) && !hasPassed(panel.view.sale.schedule.registrationEnd, panel.view.now);

const askWallet = (id: string): Question<{ wallet: PublicKey }> =>
  askTerm({ id, keep: (wallet: PublicKey) => ({ wallet }) }, { read: readAddress, format: String });

const lookUp: PanelItem<{ wallet: PublicKey }> = {
  id: 'look-up',
  menu: 'whitelist',
  open: async (panel, { wallet }) =>
    wallet ? { text: await describeTicket(panel, wallet), buttons: [panel.back] } : askWallet('look-up'),
};

const takingAway = (kind: 'remove' | 'burn', when: (panel: Panel) => boolean): PanelItem<{ wallet: PublicKey }> => ({
  id: kind,
  menu: 'whitelist',
  when,
  open: (panel, { wallet }) => (wallet ? offerAction(panel, { kind, wallet }) : askWallet(kind)),
});

/** A list's preview gives the tier and its seats as `<tier>:<seats>`. */
const resize: PanelItem<{ tier: number; seats: number }> = {
  id: 'resize',
  menu: 'whitelist',
  when: isLive,
  open(panel, answers) {
    const { sale, ledger } = panel.view;
    const [givenTier, givenSeats] = /^(\d):(\d{1,9})$/.exec(panel.arg)?.slice(1).map(Number) ?? [];
    const { tier = givenTier ?? (sale.tiers.length === 1 ? 0 : undefined), seats = givenSeats } = answers;
    if (tier === undefined) {
      return choose(
        'tier',
        t('ask-resize-tier'),
        sale.tiers.map(({ name }, index) => ({ label: name, data: { tier: index } })),
      );
    }
    const before = tierAt(sale, tier).seats;
    if (seats !== undefined)
      return offerAction(panel, { kind: 'resize', tier, size: whitelistSize(sale) - before + seats });
    const taken = ledger.taken[tier] ?? 0;
    return askCount({
      id: 'resize',
      variables: { seats: before, taken },
      min: Math.max(1, taken),
      keep: (count) => ({ tier, seats: count }),
    });
  },
};

const registration = (id: string, allowed: boolean, when: (panel: Panel) => boolean): PanelItem => ({
  id,
  menu: 'whitelist',
  when: (panel) =>
    takesRegistrations(panel) &&
    panel.view.sale.publicTier !== null &&
    panel.view.sale.allowRegistration !== allowed &&
    when(panel),
  open: (panel) => offerAction(panel, { kind: 'registration', allowed }),
});

/** The bot admits members, so this needs no signature. */
const admission = (id: string, frozen: boolean): PanelItem => ({
  id,
  menu: 'whitelist',
  when: (panel) =>
    takesRegistrations(panel) && panel.sale.admission === 'members' && panel.sale.admissionFrozen !== frozen,
  async open({ services, sale, back }) {
    await updateSale(services.db, sale.address, { admissionFrozen: frozen, dueAt: 0 });
    services.sales.forget(sale.address);
    return { text: t(`done-${id}`), buttons: [back] };
  },
});

/** A first tier can be marked public on chain while it is for members or a list. */
const hasPublicSeats = ({ sale, view }: Panel): boolean => sale.admission === 'open' || Boolean(view.sale.publicTier);

export const whitelistItems: PanelItem[] = [
  lookUp,
  takingAway('remove', (panel) => isLive(panel) && hasTickets(panel)),
  resize,
  registration('freeze', false, () => true),
  registration('reopen', true, hasPublicSeats),
  registration('open-up', true, (panel) => panel.sale.admission === 'list' && !hasPublicSeats(panel)),
  admission('freeze-members', true),
  admission('reopen-members', false),
  takingAway('burn', hasTickets),
  { id: 'burn-all', menu: 'whitelist', when: hasTickets, open: (panel) => offerAction(panel, { kind: 'burnAll' }) },
];
