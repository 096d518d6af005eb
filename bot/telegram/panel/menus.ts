import { isSaleBlocked } from '../../ops/blocked.ts';
import { plain, t } from '../../texts/index.ts';
import { inRows } from '../dialog/keyboard.ts';
import type { Screen } from '../dialog/question.ts';
import { paragraphs } from '../lines.ts';
import { type MenuId, type Panel, panelButton, type PanelItem } from './item.ts';
import { panelItems } from './items.ts';
import { salesButton } from './sales-list.ts';
import { describeFunds, describeRun, describeSale, describeSettings, describeWhitelist } from './status.ts';

/** All that a blocked sale's panel still has: its menus, and the ways to stop it and wind it up. */
// prettier-ignore
const WHILE_BLOCKED = new Set([
  'main', 'whitelist', 'run', 'funds',
  'look-up', 'import-stop', 'pause', 'end', 'cancel', 'withdraw', 'sweep', 'fees', 'close',
]);

export const isBarred = (item: PanelItem, { services, sale }: Panel): boolean =>
  isSaleBlocked(services.settings, sale) && !WHILE_BLOCKED.has(item.id);

export function isOffered(item: PanelItem, panel: Panel): boolean {
  if (isBarred(item, panel)) return false;
  if (panel.closed && !item.afterClose) return false;
  return (!item.ownerOnly || panel.sale.ownerId === panel.userId) && (item.when?.(panel) ?? true);
}

const offeredIn = (menu: MenuId, panel: Panel): PanelItem[] =>
  [...submenus, ...panelItems].filter((item) => item.menu === menu && isOffered(item, panel));

const buttonsOf = (menu: MenuId, panel: Panel): NonNullable<Screen['buttons']> =>
  inRows(
    offeredIn(menu, panel).map(({ id }) => panelButton(panel.sale.address, id)),
    2,
  );

/** A menu with nothing to offer is left out. */
const submenu = (id: MenuId, describe: (panel: Panel) => string): PanelItem => ({
  id,
  menu: 'main',
  when: (panel) => offeredIn(id, panel).length > 0,
  open: (panel) => ({
    text: paragraphs(t('menu-heading', { title: panel.sale.title, menu: plain(`panel-${id}`) }), describe(panel)),
    buttons: [...buttonsOf(id, panel), panel.back],
  }),
});

const submenus: PanelItem[] = [
  submenu('whitelist', describeWhitelist),
  submenu('run', describeRun),
  submenu('funds', describeFunds),
  submenu('community', () => t('menu-community')),
  submenu('settings', describeSettings),
];

const main: PanelItem = {
  id: 'main',
  afterClose: true,
  async open(panel) {
    const { sale, services } = panel;
    const refresh = panelButton(sale.address, 'main', { label: plain('panel-refresh') });
    const page = { text: plain('open-sale-page'), url: services.links.sale(sale.address) };
    const footer = panel.closed ? [salesButton()] : [refresh, page, salesButton()];
    const blocked = isSaleBlocked(services.settings, sale) && t('dialog-warning', { message: plain('panel-blocked') });
    return { text: paragraphs(await describeSale(panel), blocked), buttons: [...buttonsOf('main', panel), footer] };
  },
};

export const findItem = (id: string): PanelItem | undefined =>
  [main, ...submenus, ...panelItems].find((item) => item.id === id);
