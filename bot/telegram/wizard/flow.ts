import { saleAddress } from '../../sale/index.ts';
import type { Db } from '../../store/database.ts';
import { findSale } from '../../store/sales.ts';
import { t } from '../../texts/index.ts';
import { type Dialog, dropDialog, findDialog, type Flow } from '../dialog/flow.ts';
import { isQuestion } from '../dialog/question.ts';
import { withdrawCreateLinks } from '../sign-links.ts';
import { type FullForm, type SaleForm, WIZARD } from './form.ts';
import { editOption } from './options.ts';
import { nextQuestion } from './path.ts';
import { askToSign } from './summary.ts';

export const wizard: Flow<SaleForm> = {
  name: WIZARD,
  isKeptAside: true,
  async next(scope, form) {
    const { db, wicket } = scope.services;
    const address = form.wallet && saleAddress(wicket.programId, form.wallet, form.id).toBase58();
    if (address && (await findSale(db, address))) return { text: t('draft-already-signed') };

    const question = nextQuestion(scope, form);
    if (question) return question;
    const full = form as FullForm;
    if (!form.option) return askToSign(scope, full);
    const step = editOption(scope, full, form.option);
    return isQuestion<SaleForm>(step) ? step : wizard.next(scope, step);
  },
  async leave(scope) {
    await withdrawCreateLinks(scope);
    await dropDialog(scope.services.db, scope.userId, 'draft');
    return { text: t('draft-cancelled') };
  },
};

/** The person's unfinished sale, whether it is under way or was set aside. */
export async function findDraft(db: Db, userId: number): Promise<(Dialog & { data: SaleForm }) | undefined> {
  const dialogs = [await findDialog(db, userId), await findDialog(db, userId, 'draft')];
  return dialogs.find((dialog): dialog is Dialog & { data: SaleForm } => dialog?.flow === WIZARD);
}

/** Ends the wizard once its sale exists, and gives the message with its last question. */
export async function finishForm(db: Db, userId: number, id: bigint): Promise<number | undefined> {
  let messageId: number | undefined;
  for (const slot of ['draft', 'dialog'] as const) {
    const dialog = await findDialog(db, userId, slot);
    if (dialog?.flow !== WIZARD || (dialog.data as SaleForm).id !== id) continue;
    await dropDialog(db, userId, slot);
    messageId = dialog.messageId;
  }
  return messageId;
}
