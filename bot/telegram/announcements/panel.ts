import { readAmount, readDuration, type Reading } from '../../input/index.ts';
import { formatAmount, formatDuration } from '../../sale/index.ts';
import { type Announcer, announcerOf, lastPurchaseId, updateAnnouncer } from '../../store/announcements.ts';
import { wakeSale } from '../../store/sales.ts';
import { ANNOUNCEMENT_KINDS } from '../../store/schema/announcements.ts';
import { plain, t } from '../../texts/index.ts';
import { accepted, ask, preset, refused, type Screen } from '../dialog/question.ts';
import { type Panel, panelButton, type PanelItem } from '../panel/item.ts';
import type { Written } from '../written.ts';
import { readWritten } from './writing.ts';

/** A caption has room for the alert's own line too. */
const NOTE_CHARACTERS = { text: 700, caption: 700 };
const COUNTDOWNS = { most: 6, shortest: 60, longest: 30 * 86_400 };

async function settingsScreen({ services, sale, view }: Panel): Promise<Screen> {
  const { switchedOff, countdowns, alertsFrom, alertNote, alertMedia } = await announcerOf(services.db, sale.address);
  const switches = ANNOUNCEMENT_KINDS.map((kind) => {
    const isOff = switchedOff.includes(kind);
    const label = plain(isOff ? 'switch-off' : 'switch-on', { kind: plain(`kind-${kind}`) });
    return panelButton(sale.address, isOff ? 'news-on' : 'news-off', { arg: kind, label });
  });
  return {
    text: t('news-settings', {
      title: sale.title,
      countdowns: countdowns.map(formatDuration).join(', '),
      alerts: alertsFrom === null ? 'off' : alertsFrom === 0n ? 'all' : 'from',
      look: alertNote || alertMedia ? 'own' : 'plain',
      threshold: formatAmount(alertsFrom ?? 0n, view.currency),
    }),
    buttons: [
      ...switches.flatMap((_, index) => (index % 2 === 0 ? [switches.slice(index, index + 2)] : [])),
      [panelButton(sale.address, 'countdowns'), panelButton(sale.address, 'alerts')],
      [panelButton(sale.address, 'alert-look')],
      [panelButton(sale.address, 'community', { label: plain('chats-back') })],
    ],
  };
}

async function change(panel: Panel, changes: Partial<Announcer>): Promise<Screen> {
  await updateAnnouncer(panel.services.db, panel.sale.address, changes);
  await wakeSale(panel.services.db, panel.sale.address);
  return settingsScreen(panel);
}

const switchTo = (state: 'on' | 'off'): PanelItem => ({
  id: `news-${state}`,
  async open(panel) {
    const { switchedOff } = await announcerOf(panel.services.db, panel.sale.address);
    const off = ANNOUNCEMENT_KINDS.filter((kind) =>
      kind === panel.arg ? state === 'off' : switchedOff.includes(kind),
    );
    return change(panel, { switchedOff: off });
  },
});

/** `24h, 1h, 5 min` as seconds, longest first. */
function readCountdowns(text: string): Reading<number[]> {
  const leads = new Set<number>();
  for (const part of text.split(/,\s+|(?<=[a-z]),|;|\n|\band\b/i).filter((piece) => piece.trim())) {
    // Nobody counts down in months, so a lone "m" is minutes.
    const reading = readDuration(part.trim().replace(/(?<=\d\s*)m$/i, 'min'));
    if (reading.kind !== 'value') return { kind: 'refused', message: reading.message };
    leads.add(reading.value);
  }
  const fits = (lead: number): boolean => lead >= COUNTDOWNS.shortest && lead <= COUNTDOWNS.longest;
  if (leads.size === 0 || leads.size > COUNTDOWNS.most || ![...leads].every(fits)) return refused('countdowns-range');
  return accepted([...leads].sort((a, b) => b - a));
}

const countdowns: PanelItem<{ leads: number[] }> = {
  id: 'countdowns',
  open(panel, { leads }) {
    if (leads) return change(panel, { countdowns: leads });
    return ask({
      id: 'leads',
      prompt: { text: t('countdowns-ask'), presets: [preset('countdowns-usual', '24h, 1h, 5min')] },
      read: readCountdowns,
      keep: (value) => ({ leads: value }),
    });
  },
};

const alerts: PanelItem<{ from: bigint | null }> = {
  id: 'alerts',
  async open(panel, { from }) {
    const { services, sale, view } = panel;
    if (from !== undefined) {
      return change(panel, { alertsFrom: from, lastAlerted: await lastPurchaseId(services.db, sale.address) });
    }
    return ask<bigint | null, { from: bigint | null }>({
      id: 'threshold',
      prompt: {
        text: t('alerts-ask', { symbol: view.currency.symbol }),
        presets: [preset('alerts-all', '0'), preset('alerts-off', 'off')],
      },
      read: (text) =>
        /^(off|no|none)$/i.test(text.trim())
          ? accepted(null)
          : readAmount(text, { ...view.currency, source: 'chat', allowZero: true }),
      keep: (value) => ({ from: value }),
    });
  },
};

const alertLook: PanelItem<{ look: Written | null }> = {
  id: 'alert-look',
  open(panel, { look }) {
    if (look !== undefined) return change(panel, { alertNote: look?.html || null, alertMedia: look?.media ?? null });
    return ask<Written | null, { look: Written | null }>({
      id: 'look',
      attachments: true,
      prompt: { text: t('alert-look-ask'), presets: [preset('alert-look-none', 'none')] },
      read: (text, answer) => (text === 'none' ? accepted(null) : readWritten(answer, NOTE_CHARACTERS)),
      keep: (value) => ({ look: value }),
    });
  },
};

const settings: PanelItem = { id: 'news', menu: 'community', open: settingsScreen };

export const announcementItems = [settings, switchTo('on'), switchTo('off'), countdowns, alerts, alertLook];
