import type { PanelItem } from './item.ts';

/** One line for each family of items. A menu shows its items in this order. */
// prettier-ignore
export const panelItems: PanelItem[] = [
];
