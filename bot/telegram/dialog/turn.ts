import type { Context } from 'grammy';
import type { InlineKeyboardMarkup, ReplyKeyboardMarkup } from 'grammy/types';
import type { Services } from '../../services.ts';
import { fromJson, toJson } from '../../store/json.ts';
import { findUser } from '../../store/users.ts';
import { plain, t } from '../../texts/index.ts';
import { writtenOf } from '../written.ts';
import { type Move, type Reply, Walk } from './engine.ts';
import { type Dialog, dropDialog, findDialog, type Flow, type Opening, saveDialog } from './flow.ts';
import { dialogPress, keyboardOf } from './keyboard.ts';
import type { Scope } from './question.ts';

/** What one update comes to. It is plain JSON, because the conversation records it. */
export type Turn =
  /** No dialog is under way, or the update was dealt with before a crash. */
  | { kind: 'over' | 'repeat' }
  | { kind: 'stale' }
  | {
      kind: 'reply';
      /** Sent first, to take a reply keyboard away: a message has room for one keyboard only. */
      preface?: string;
      text: string;
      keyboard: InlineKeyboardMarkup | ReplyKeyboardMarkup;
      inPlace: boolean;
      /** The encoded dialog to store once the reply has been sent. */
      dialog?: string;
    };

export async function scopeOf(services: Services, userId: number): Promise<Scope> {
  const zone = (await findUser(services.db, userId))?.zone ?? 'UTC';
  return { services, userId, zone, now: services.clock.now() };
}

const WAYS = ['back', 'cancel'] as const;

function pressed(key: string, { presets }: Dialog): Move | undefined {
  const way = WAYS.find((kind) => kind === key);
  const text = presets[Number(key)]?.text;
  return way ? { kind: way } : text === undefined ? undefined : { kind: 'answer', answer: { text } };
}

/** Typing a button's label is as good as pressing it, and is how a reply keyboard is pressed. */
function typed({ message }: Context, { presets }: Dialog): Move {
  const { text = '', message_id: messageId, document: file, chat_shared: shared } = message ?? {};
  const is = (label: string): boolean => label.toLowerCase() === text.trim().toLowerCase();
  const way = WAYS.find((kind) => is(plain(`dialog-${kind}`)));
  const meant = presets.find(({ label }) => is(label))?.text ?? text;
  return way
    ? { kind: way }
    : {
        kind: 'answer',
        answer: { text: meant, messageId, file, sharedChat: shared?.chat_id, written: message && writtenOf(message) },
      };
}

function moveOf(ctx: Context, dialog: Dialog): Move | undefined {
  const press = dialogPress.read(ctx);
  if (!press) return typed(ctx, dialog);
  return press.turn === dialog.turn ? pressed(press.key, dialog) : undefined;
}

async function present(
  { services, userId }: Scope,
  ctx: Context,
  reply: Reply,
  mayEdit: boolean,
  before?: Dialog,
): Promise<Turn> {
  const { note, prompt, place } = reply;
  const turn = ctx.update.update_id;
  const hasKeys = Boolean(prompt.keys);
  const preface = before?.hasKeys && !hasKeys ? (note ?? t('dialog-okay')) : undefined;
  const pressedOn = ctx.callbackQuery?.message;
  const inPlace = mayEdit && !hasKeys && !preface && pressedOn?.text !== undefined;
  if (before?.messageId && !before.hasKeys && !(inPlace && before.messageId === pressedOn.message_id)) {
    // Taking the last question's buttons away is a courtesy, and its message may be gone.
    await services.api.editMessageReplyMarkup(userId, before.messageId).catch(() => undefined);
  }
  return {
    kind: 'reply',
    preface,
    text: note && !preface ? `${note}\n\n${prompt.text}` : prompt.text,
    keyboard: keyboardOf(reply, turn),
    inPlace,
    dialog: place && toJson({ ...place, presets: prompt.presets ?? [], hasKeys, turn } satisfies Dialog),
  };
}

/** Works out each update's turn in a dialog, and stores where it led. */
export class Turns {
  constructor(
    private readonly services: Services,
    private readonly flows: Flow[],
  ) {}

  async open(ctx: Context, opening: Opening, inPlace: boolean): Promise<Turn> {
    const scope = await scopeOf(this.services, ctx.chatId!);
    const before = await findDialog(this.services.db, scope.userId);
    if (before && before.flow !== opening.flow && this.flow(before.flow)?.isKeptAside)
      await saveDialog(scope, before, 'draft');
    const flow = this.flow(opening.flow);
    if (!flow) throw new Error(`There is no flow "${opening.flow}".`);
    return present(scope, ctx, await new Walk(scope, flow).begin(opening), inPlace, before);
  }

  async advance(ctx: Context): Promise<Turn> {
    const scope = await scopeOf(this.services, ctx.chatId!);
    const dialog = await findDialog(this.services.db, scope.userId);
    const flow = dialog && this.flow(dialog.flow);
    if (!dialog || !flow) return { kind: 'over' };
    if (dialog.turn === ctx.update.update_id) return { kind: 'repeat' };
    const move = moveOf(ctx, dialog);
    if (!move) return { kind: 'stale' };
    return present(scope, ctx, await new Walk(scope, flow).move(dialog, move), true, dialog);
  }

  async save(userId: number, dialog: string | undefined, messageId?: number): Promise<void> {
    if (dialog) await saveDialog(await scopeOf(this.services, userId), { ...fromJson<Dialog>(dialog), messageId });
    else await dropDialog(this.services.db, userId);
  }

  /** Ends the dialog under way as its Cancel button would. */
  async cancel(userId: number): Promise<void> {
    const dialog = await findDialog(this.services.db, userId);
    if (dialog) await this.flow(dialog.flow)?.leave(await scopeOf(this.services, userId), dialog.data);
    await dropDialog(this.services.db, userId);
  }

  private flow(name: string): Flow | undefined {
    return this.flows.find((flow) => flow.name === name);
  }
}
