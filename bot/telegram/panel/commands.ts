import { Composer } from 'grammy';
import { Refusal } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { findSignRequest, type SignRequest, updateSignRequest } from '../../store/sign-requests.ts';
import { plain } from '../../texts/index.ts';
import { progressOf } from '../../workflows/signing/progress.ts';
import { openDialog } from '../dialog/conversation.ts';
import { isQuestion, type Screen } from '../dialog/question.ts';
import { scopeOf } from '../dialog/turn.ts';
import type { BotContext } from '../feature.ts';
import { nameOf } from '../lines.ts';
import { renewPress } from '../sign-links.ts';
import { authorise, menuAfter, openItem, PANEL, type Press } from './access.ts';
import { acceptInvitations } from './co-admins.ts';
import { inPlacePress, noticePress, type Panel } from './item.ts';
import { offerAction, offerTopUp } from './offers.ts';
import { ATTACH, salesPress, salesScreen } from './sales-list.ts';

function show(ctx: BotContext, { text, buttons = [] }: Screen, inPlace = true): Promise<unknown> {
  const options = { reply_markup: { inline_keyboard: buttons } };
  return inPlace && ctx.callbackQuery?.message?.text ? ctx.editMessageText(text, options) : ctx.reply(text, options);
}

const alert = (ctx: BotContext, key: string): Promise<unknown> =>
  ctx.answerCallbackQuery({ text: plain(key), show_alert: true });

/** Runs a press for someone who manages its sale, and turns a refusal into words above the menu. */
async function authorised(
  services: Services,
  ctx: BotContext,
  press: Press,
  inPlace: boolean,
  act: (panel: Panel) => Promise<unknown>,
): Promise<unknown> {
  const panel = await authorise(await scopeOf(services, ctx.chatId!), press);
  if (!panel) return alert(ctx, 'panel-not-yours');
  return act(panel).catch(async (error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    return show(ctx, await menuAfter(panel, press, error), inPlace);
  });
}

function pressItem(
  services: Services,
  ctx: BotContext,
  pressed: Omit<Press, 'answers'>,
  inPlace: boolean,
): Promise<unknown> {
  const press = { ...pressed, answers: {} };
  return authorised(services, ctx, press, inPlace, async (panel) => {
    const step = await openItem(panel, press);
    if (isQuestion(step)) return openDialog(ctx, { flow: PANEL, data: press }, inPlace);
    return 'flow' in step ? openDialog(ctx, step, inPlace) : show(ctx, step, inPlace);
  });
}

/** The request is checked against the chain again, so that one which has landed is not signed a second time. */
async function renew(services: Services, ctx: BotContext, request: SignRequest | undefined): Promise<unknown> {
  const task = request && request.userId === ctx.chatId ? request.task : undefined;
  if (!request || (task?.kind !== 'action' && task?.kind !== 'topUp')) return alert(ctx, 'renew-too-old');
  if ((await progressOf(services.wicket, request)).complete) {
    // The jobs may have stopped looking before it landed. Confirming twice does no harm.
    await updateSignRequest(services.db, request.token, { dueAt: 0 });
    return alert(ctx, 'renew-signed');
  }
  return authorised(services, ctx, { sale: task.sale, item: 'main', arg: '', answers: {} }, true, async (panel) => {
    if (panel.closed) throw new Refusal('failed', plain('panel-not-now'));
    if (task.kind === 'action') return show(ctx, await offerAction(panel, task.action));
    const purse = task.recipient.equals(panel.view.sale.budget) ? 'budget' : 'fees';
    return show(ctx, await offerTopUp(panel, purse, task.lamports));
  });
}

/** `/sales` and every button of the panel. */
export function panelCommands(services: Services): Composer<BotContext> {
  const composer = new Composer<BotContext>();
  const privately = composer.chatType('private');
  const list = async (ctx: BotContext, page?: number): Promise<unknown> =>
    show(ctx, await salesScreen(await scopeOf(services, ctx.chatId!), page));

  privately.command('sales', (ctx) => list(ctx));
  privately.callbackQuery(ATTACH, (ctx) => openDialog(ctx, { flow: ATTACH, data: { name: nameOf(ctx.from) } }, true));
  privately.use(
    salesPress.handle((ctx, { page }) => list(ctx, page)),
    inPlacePress.handle((ctx, press) => pressItem(services, ctx, press, true)),
    noticePress.handle((ctx, press) => pressItem(services, ctx, press, false)),
    renewPress.handle(async (ctx, { token }) => renew(services, ctx, await findSignRequest(services.db, token))),
    acceptInvitations(services),
  );
  return composer;
}
