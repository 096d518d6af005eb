// A buyer's way into the holders' group: prove the wallet, then ask to join.
import { Composer, type Context, GrammyError } from 'grammy';
import type { User } from 'grammy/types';
import { z } from 'zod';
import { isPassing } from '../../botapi/verdict.ts';
import { Refusal } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { type HoldersGroup, holdersGroupsAt } from '../../store/holders.ts';
import { enqueue } from '../../store/outbox.ts';
import { RANKS } from '../../store/schema/outbox.ts';
import { createSignRequest, subjectOf } from '../../store/sign-requests.ts';
import { getValue, setValue } from '../../store/values.ts';
import { linkWallet } from '../../store/wallet-links.ts';
import { plain, t } from '../../texts/index.ts';
import { isHolder, usePass } from '../../workflows/holders.ts';
import type { ProofPurpose } from '../../workflows/services.ts';
import type { Screen } from '../dialog/question.ts';
import type { Feature } from '../feature.ts';
import { startPayload } from '../payload.ts';
import { currentGroup } from './group.ts';

const holdersLink = startPayload('holders', { sale: z.string() });

/** Each link is a row in the database until it expires. */
const LINKS = { name: 'holders', uses: 10, seconds: 600 };

const invitation = ({ title, inviteLink }: HoldersGroup): Screen => ({
  text: t('holders-welcome', { chat: title }),
  buttons: [[{ text: plain('holders-ask-to-join'), url: inviteLink }]],
});

async function wayIn(services: Services, sale: string, user: User): Promise<Screen> {
  const { db, clock, links } = services;
  const group = await currentGroup(services, sale);
  if (!group) return { text: t('holders-no-group') };
  if (await isHolder(services, sale, user.id)) return invitation(group);
  const request = await createSignRequest(db, clock.now(), {
    task: { kind: 'proof', purpose: 'holders' },
    userId: user.id,
    data: sale,
    title: plain('holders-page-title', { chat: group.title }),
    statement: plain('holders-statement', { chat: group.title, name: user.first_name, id: String(user.id) }),
  });
  return {
    text: t('holders-prove', { chat: group.title }),
    buttons: [[{ text: plain('join-prove'), url: links.sign(request.token) }]],
  };
}

export const holdersPurpose: ProofPurpose<Services> = async (services, request, key) => {
  const { userId, reference } = request;
  const { db } = services;
  const [sale, wallet] = [subjectOf(request), key.toBase58()];
  const group = await currentGroup(services, sale);
  const lack = group ? await usePass(services, sale, wallet, userId) : 'no-group';
  if (!group || lack) throw new Refusal('failed', plain(`holders-${lack}`));
  await linkWallet(db, userId, wallet);
  await enqueue(db, { ...invitation(group), key: `holder:${reference}`, chatId: userId, rank: RANKS.reply });
  const link = { label: plain('holders-ask-to-join'), url: group.inviteLink };
  return { title: plain('holders-proved-title'), message: plain('holders-proved', { chat: group.title }), link };
};

/** A request that an admin has answered meanwhile, or a person who has blocked the bot, is no failure. */
function forgiveRefusal(error: unknown): void {
  if (!(error instanceof GrammyError) || isPassing(error)) throw error;
}

/** A request through one of the group's own links is left to its admins, unless it is a holder's. */
async function answerRequest(services: Services, ctx: Context): Promise<void> {
  if (!ctx.chatJoinRequest) return;
  const { chat, from, invite_link: link, user_chat_id: userChatId } = ctx.chatJoinRequest;
  const groups = await holdersGroupsAt(services.db, chat.id);
  for (const { sale } of groups) {
    if (await isHolder(services, sale, from.id))
      return void (await ctx.approveChatJoinRequest(from.id).catch(forgiveRefusal));
  }
  const group = groups.find(({ inviteLink }) => inviteLink === link?.invite_link);
  if (!group) return;
  // The right to write to someone who has never opened the bot ends with the answer, so the message goes first.
  const inline_keyboard = [[{ text: plain('join-prove'), url: services.links.inChat('holders', group.sale) }]];
  const told = `declined:u${ctx.update.update_id}`;
  if (!(await getValue(services.db, told))) {
    await ctx.api
      .sendMessage(userChatId, t('holders-declined', { chat: group.title }), { reply_markup: { inline_keyboard } })
      .catch(forgiveRefusal);
    await setValue(services.db, told, true, services.clock.now() + 86_400);
  }
  await ctx.declineChatJoinRequest(from.id).catch(forgiveRefusal);
}

export const holdersEntry: Feature = (services) => {
  const secondsToWait = services.limiter(LINKS);
  const handlers = new Composer();
  handlers.on('chat_join_request', (ctx) => answerRequest(services, ctx));
  handlers.chatType('private').use(
    holdersLink.handle(async (ctx, { sale }) => {
      const seconds = await secondsToWait(String(ctx.from.id));
      if (seconds > 0) return ctx.reply(t('too-fast', { seconds }));
      const { text, buttons = [] } = await wayIn(services, sale, ctx.from);
      return ctx.reply(text, { reply_markup: { inline_keyboard: buttons } });
    }),
  );
  return { handlers };
};
