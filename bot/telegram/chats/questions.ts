import { GrammyError } from 'grammy';
import { isAdmin, isInChat } from '../../botapi/presence.ts';
import { isPassing, judge } from '../../botapi/verdict.ts';
import { moveChat } from '../../store/chats.ts';
import { cancelWaiting, statesUnder } from '../../store/outbox.ts';
import { type ChatQuestions, type Membership, ChatsAwayError } from '../../workflows/ports.ts';
import { commitmentName } from '../notices/members.ts';
import { type Asker, checkChat } from './attach.ts';
import { broadcastKey } from './broadcast.ts';

const NO_SUCH_MEMBER = /(user|member) not found|(PARTICIPANT|USER)_ID_INVALID|USER_NOT_PARTICIPANT/;

async function standingIn(services: Asker, chatId: number, userId: number): Promise<Membership> {
  const { api, db, me } = services;
  try {
    const member = await api.getChatMember(chatId, userId);
    return member.status === 'kicked' ? 'banned' : isInChat(member) ? 'member' : 'outsider';
  } catch (error) {
    if (!(error instanceof GrammyError) || isPassing(error)) throw error;
    const verdict = judge(error);
    if (verdict.kind === 'moved') {
      await moveChat(db, chatId, verdict.toId);
      return standingIn(services, verdict.toId, userId);
    }
    // Telegram gives a bot that is no admin the same answer for a member whom it may not see.
    const isAbsent = NO_SUCH_MEMBER.test(error.description) && isAdmin(await api.getChatMember(chatId, me.id));
    return isAbsent ? 'outsider' : 'unknown';
  }
}

/** Telegram's answers to what workflows ask. */
export const chatQuestions = (services: Asker): ChatQuestions => ({
  standingIn: (chatId, userId) =>
    standingIn(services, chatId, userId).catch((error: unknown) => {
      const verdict = judge(error);
      throw isPassing(error)
        ? new ChatsAwayError(verdict.kind === 'throttled' ? verdict.seconds : undefined, error)
        : error;
    }),

  async objectionTo(chatId, userId) {
    const check = await checkChat(services, { chatId, userId }).catch(() => undefined);
    return !check || check.ok || check.unanswered ? undefined : check.problem;
  },

  async wasCommitmentHeard(tx, sale, record) {
    const prefix = `${broadcastKey(sale, commitmentName(record))}@`;
    const states = await statesUnder(tx, prefix);
    await cancelWaiting(tx, prefix);
    return states.includes('sent');
  },
});
