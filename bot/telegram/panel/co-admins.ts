import type { Middleware } from 'grammy';
import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { Refusal } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { enqueue } from '../../store/outbox.ts';
import { findSale } from '../../store/sales.ts';
import { addCoAdmin, coAdminsOf, removeCoAdmins } from '../../store/sellers.ts';
import { setValue, takeValue } from '../../store/values.ts';
import { plain, t } from '../../texts/index.ts';
import { stopAdding } from '../../workflows/chores/importing.ts';
import type { Screen } from '../dialog/question.ts';
import type { BotContext } from '../feature.ts';
import { nameOf } from '../lines.ts';
import { startPayload } from '../payload.ts';
import { noticeButton, type Panel, panelButton, type PanelItem } from './item.ts';

interface Invitation {
  sale: string;
  expiresAt: number;
}

const MOST_CO_ADMINS = 10;
const INVITATION_SECONDS = 86_400;

const invitationLink = startPayload('admin', {
  owner: z.coerce.number().int(),
  token: z.string().regex(/^[a-f\d]{32}$/),
});

/** The owner's id is in the key, where `/forgetme` finds it. */
const invitationKey = (owner: number, token: string): string => `co-admin-invitation:${owner}:${token}`;

async function listScreen({ services, sale }: Panel): Promise<Screen> {
  const admins = await coAdminsOf(services.db, sale.address);
  const removals = admins.map(({ userId, name }) => [
    panelButton(sale.address, 'admin-drop', { arg: String(userId), label: plain('co-admin-remove', { name }) }),
  ]);
  return {
    text: t('co-admins', { count: admins.length, names: admins.map(({ name }) => name).join(', ') }),
    buttons: [
      [panelButton(sale.address, 'admin-invite')],
      ...removals,
      [panelButton(sale.address, 'settings', { label: plain('panel-back') })],
    ],
  };
}

async function invite({ services, sale, userId, now }: Panel): Promise<Screen> {
  const { db, links } = services;
  if ((await coAdminsOf(db, sale.address)).length >= MOST_CO_ADMINS) {
    throw new Refusal('failed', plain('co-admins-full', { most: MOST_CO_ADMINS }));
  }
  const token = randomBytes(16).toString('hex');
  const expiresAt = now + INVITATION_SECONDS;
  await setValue(db, invitationKey(userId, token), { sale: sale.address, expiresAt } satisfies Invitation, expiresAt);
  const url = links.bot(invitationLink.pack({ owner: userId, token }));
  return {
    text: t('co-admin-invitation', { url }),
    buttons: [
      [{ text: plain('copy-link'), copy_text: { text: url } }],
      [panelButton(sale.address, 'admins', { label: plain('panel-back') })],
    ],
  };
}

async function drop(panel: Panel): Promise<Screen> {
  const { services, sale, arg } = panel;
  if (/^\d{1,15}$/.test(arg)) {
    await services.db.transaction(async (tx) => {
      await removeCoAdmins(tx, sale.address, Number(arg));
      await stopAdding(services, tx, sale, Number(arg));
    });
  }
  return listScreen(panel);
}

export const coAdminItems: PanelItem[] = [
  { id: 'admins', menu: 'settings', ownerOnly: true, open: listScreen },
  { id: 'admin-invite', ownerOnly: true, open: invite },
  { id: 'admin-drop', ownerOnly: true, open: drop },
];

/** An invitation admits the first person who opens it, while the one who made it still owns the sale. */
export const acceptInvitations = ({ db, clock }: Services): Middleware<BotContext> =>
  invitationLink.handle(async (ctx, { owner, token }) => {
    const from = ctx.from!;
    if (from.id === owner) return ctx.reply(t('co-admin-own-link'));
    const joined = await db.transaction(async (tx) => {
      const invitation = await takeValue<Invitation>(tx, invitationKey(owner, token));
      const sale = invitation && invitation.expiresAt > clock.now() ? await findSale(tx, invitation.sale) : undefined;
      if (sale?.ownerId !== owner) return undefined;
      if ((await coAdminsOf(tx, sale.address)).length >= MOST_CO_ADMINS) return undefined;
      await addCoAdmin(tx, { sale: sale.address, userId: from.id, name: nameOf(from) });
      await enqueue(tx, {
        key: `co-admin:${from.id}:${token}`,
        chatId: owner,
        text: t('co-admin-joined', { name: nameOf(from), title: sale.title }),
        buttons: [[noticeButton(sale.address, 'admins')]],
      });
      return sale;
    });
    if (!joined) return ctx.reply(t('co-admin-link-dead'));
    const open = noticeButton(joined.address, 'main', { label: plain('open-panel') });
    return ctx.reply(t('co-admin-welcome', { title: joined.title }), { reply_markup: { inline_keyboard: [[open]] } });
  });
