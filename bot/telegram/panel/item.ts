import type { InlineKeyboardButton } from 'grammy/types';
import { z } from 'zod';
import type { SaleView } from '../../sale/index.ts';
import type { SaleRow } from '../../store/sales.ts';
import { plain } from '../../texts/index.ts';
import type { Opening } from '../dialog/flow.ts';
import type { Awaitable, Question, Scope, Screen } from '../dialog/question.ts';
import { buttonPayload } from '../payload.ts';

export type MenuId = 'main' | 'whitelist' | 'run' | 'funds' | 'community' | 'settings';

/** One press or answer by someone who manages the sale at this moment. */
export interface Panel extends Scope {
  sale: SaleRow;
  /** Fresh from the chain, or as last seen if the sale has closed. */
  view: SaleView;
  closed: boolean;
  /** What the pressed button carried, or an empty string. Anyone can forge it. */
  arg: string;
  /** A row with the button that leads back to the item's menu. */
  back: InlineKeyboardButton[];
}

export interface PanelItem<Answers extends object = object> {
  /** Its button's label is the text `panel-<id>`. */
  id: string;
  /** Where its button is. Without one, only `panelButton` leads to it. */
  menu?: MenuId;
  /** Checked for showing the button, and again for each press and each answer. */
  when?(panel: Panel): boolean;
  ownerOnly?: boolean;
  /** It is still offered once the sale's accounts have closed. */
  afterClose?: boolean;
  /**
   * Gives a screen, or the next question. After each answer it is called again with the answers so far, so act
   * only once they are all there. A `Refusal` is shown to the person, and the last question is asked again.
   */
  open(panel: Panel, answers: Partial<Answers>): Awaitable<Screen | Question<Partial<Answers>> | Opening>;
}

/** This much of an address tells one person's sales apart, and leaves a button room for more. */
export const SALE_PREFIX_LENGTH = 12;

const shape = { sale: z.string().regex(/^[a-z\d]{12}$/i), item: z.string(), arg: z.string() };
export const inPlacePress = buttonPayload('p', shape);
export const noticePress = buttonPayload('n', shape);

const buttonOf =
  (payload: typeof inPlacePress) =>
  (sale: string, item: string, { arg = '', label = plain(`panel-${item}`) } = {}): InlineKeyboardButton => ({
    text: label,
    callback_data: payload.pack({ sale: sale.slice(0, SALE_PREFIX_LENGTH), item, arg }),
  });

/** Opens an item or a menu in place of its message. The item's id and `arg` may take 48 bytes together. */
export const panelButton = buttonOf(inPlacePress);

/** The same for a notice or a report, which stays while the item opens in a new message. */
export const noticeButton = buttonOf(noticePress);
