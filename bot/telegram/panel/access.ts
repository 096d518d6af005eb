import { PublicKey } from '@solana/web3.js';
import { Refusal } from '../../sale/index.ts';
import { findManagedSaleByPrefix } from '../../store/sales.ts';
import { plain, t } from '../../texts/index.ts';
import type { Flow } from '../dialog/flow.ts';
import { asPartOf, isQuestion, type Scope, type Screen } from '../dialog/question.ts';
import { paragraphs } from '../lines.ts';
import { type Panel, panelButton, type PanelItem } from './item.ts';
import { findItem, isBarred, isOffered } from './menus.ts';

/** A pressed button, and the answers to its questions so far. `sale` is the start of an address. */
export interface Press {
  sale: string;
  item: string;
  arg: string;
  answers: object;
}

export const PANEL = 'panel';

/** The sale as it is now, if the person manages it now. Nothing is taken on trust from an earlier step. */
export async function authorise(scope: Scope, press: Press): Promise<Panel | undefined> {
  const { db, wicket } = scope.services;
  const sale = await findManagedSaleByPrefix(db, press.sale, scope.userId);
  if (!sale) return undefined;
  const live = sale.closedAt === null ? await wicket.findSale(new PublicKey(sale.address)) : null;
  const view = live ?? sale.view;
  if (!view) return undefined;
  const back = [panelButton(sale.address, findItem(press.item)?.menu ?? 'main', { label: plain('panel-back') })];
  return { ...scope, sale, view, closed: !live, arg: press.arg, back };
}

export function openItem(panel: Panel, { item: id, answers }: Press): ReturnType<PanelItem['open']> {
  const item = findItem(id);
  if (item?.ownerOnly && panel.sale.ownerId !== panel.userId) throw new Refusal('failed', plain('panel-owner-only'));
  if (item && isBarred(item, panel)) throw new Refusal('failed', plain('panel-blocked'));
  if (!item || !isOffered(item, panel)) throw new Refusal('failed', plain('panel-not-now'));
  return item.open(panel, answers);
}

/** The menu that a press came from, under a word on why it came to nothing. */
export async function menuAfter(panel: Panel, press: Press, refusal?: Refusal): Promise<Screen> {
  const parent = findItem(findItem(press.item)?.menu ?? 'main');
  const menu = { ...press, item: parent && isOffered(parent, panel) ? parent.id : 'main' };
  const back = [panelButton(panel.sale.address, 'main', { label: plain('panel-back') })];
  const screen = (await openItem({ ...panel, arg: '', back }, menu)) as Screen;
  return { ...screen, text: paragraphs(refusal && t('dialog-warning', { message: refusal.message }), screen.text) };
}

/** The questions of any of the panel's items. */
export const panelFlow: Flow<Press> = {
  name: PANEL,
  async next(scope, press) {
    const panel = await authorise(scope, press);
    if (!panel) return { text: t('panel-not-yours') };
    const step = await openItem(panel, press);
    if (isQuestion<object>(step)) return asPartOf(step, (answers) => ({ ...press, answers }));
    if ('flow' in step) throw new Error(`The item "${press.item}" can open another flow only before its questions.`);
    return step;
  },
  async leave(scope, press) {
    const panel = await authorise(scope, press);
    return panel ? menuAfter(panel, press) : { text: t('cancelled') };
  },
};
