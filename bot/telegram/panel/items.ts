import type { PanelItem } from './item.ts';
import { chatItems } from '../chats/panel.ts';
import { announcementItems } from '../announcements/panel.ts';
import { postItems } from '../announcements/post-panel.ts';

/** One line for each family of items. A menu shows its items in this order. */
// prettier-ignore
export const panelItems: PanelItem[] = [
  ...chatItems,
  ...announcementItems,
  ...postItems,
];
