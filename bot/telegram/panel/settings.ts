import type { PublicKey } from '@solana/web3.js';
import { hasEnded, hasStarted, Refusal } from '../../sale/index.ts';
import { updateSale } from '../../store/sales.ts';
import { plain, t } from '../../texts/index.ts';
import { isOperated } from '../../workflows/funds/purses.ts';
import { accepted, preset } from '../dialog/question.ts';
import { askTerm, readAccount } from '../dialog/terms.ts';
import { askBadges, type BadgeAnswers, badgesOf } from '../terms/badges.ts';
import { askTitle } from '../terms/title.ts';
import type { PanelItem } from './item.ts';
import { offerAction } from './offers.ts';

const title: PanelItem<{ title: string }> = {
  id: 'title',
  menu: 'settings',
  async open({ services, sale, back }, answers) {
    if (!answers.title) return askTitle((text) => ({ title: text }));
    await updateSale(services.db, sale.address, { title: answers.title, dueAt: 0 });
    services.sales.forget(sale.address);
    return { text: t('done-title'), buttons: [back] };
  },
};

const operator: PanelItem<{ operator: PublicKey | null }> = {
  id: 'operator',
  menu: 'settings',
  when: ({ view }) => !hasEnded(view),
  open(panel, answers) {
    const current = panel.view.sale.operator;
    if (answers.operator === undefined) {
      const presets = [
        ...(isOperated(panel) ? [] : [preset('operator-bot', panel.services.operator.publicKey.toBase58())]),
        ...(current ? [preset('operator-none', 'none')] : []),
      ];
      return askTerm<PublicKey | null, typeof answers>(
        { id: 'operator', presets, keep: (key) => ({ operator: key }) },
        {
          read: (text) => (text === 'none' ? accepted(null) : readAccount(panel, 'signer', text)),
          format: (key) => key?.toBase58() ?? plain('none'),
        },
      );
    }
    if (answers.operator?.toBase58() === current?.toBase58()) throw new Refusal('failed', plain('nothing-changed'));
    return offerAction(panel, { kind: 'operator', operator: answers.operator });
  },
};

const badges: PanelItem<BadgeAnswers> = {
  id: 'badges',
  menu: 'settings',
  when: ({ view }) => !hasEnded(view) && !(view.sale.badges && hasStarted(view)),
  open(panel, answers) {
    const { sale, token, currency } = panel.view;
    const question = askBadges(currency, sale.tiers, answers, false);
    return (
      question ??
      offerAction(panel, {
        kind: 'badges',
        badges: badgesOf(answers, token.symbol, panel.services.links.badges(sale.address))!,
      })
    );
  },
};

export const settingsItems: PanelItem[] = [title, operator, badges];
