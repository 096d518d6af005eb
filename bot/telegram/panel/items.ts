import type { PanelItem } from './item.ts';
import { chatItems } from '../chats/panel.ts';
import { announcementItems } from '../announcements/panel.ts';
import { postItems } from '../announcements/post-panel.ts';
import { holdersItems } from '../holders/panel.ts';
import { holdingItem } from '../members/holding.ts';
import { raffleItem } from '../raffle/setup.ts';
import { runAgain } from './again.ts';
import { coAdminItems } from './co-admins.ts';
import { fundsItems } from './funds.ts';
import { listItems } from './lists/preview.ts';
import { runningItems } from './running.ts';
import { settingsItems } from './settings.ts';
import { exportItems } from './ticket.ts';
import { whitelistItems } from './whitelist.ts';

/** One line for each family of items. A menu shows its items in this order. */
// prettier-ignore
export const panelItems: PanelItem[] = [
  ...listItems,
  ...whitelistItems,
  ...exportItems,
  ...runningItems,
  ...fundsItems,
  ...settingsItems,
  ...coAdminItems,
  runAgain,
  ...chatItems,
  ...announcementItems,
  ...postItems,
  raffleItem,
  holdingItem,
  ...holdersItems,
];
