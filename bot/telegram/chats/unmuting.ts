import { lacksIn } from '../../botapi/rights.ts';
import { every } from '../../schedule/job.ts';
import type { Services } from '../../services.ts';
import { mutedChats, reviveChat } from '../../store/chats.ts';

/** Telegram tells a bot nothing when a group lets its members write again, so the bot asks. */
export const unmuting = every<Services>(60, 'unmuting', async ({ db, api, me }) => {
  for (const chatId of await mutedChats(db)) {
    const lacks = await lacksIn(api, me.id, chatId, 'announcing').catch(() => undefined);
    if (lacks && !lacks.includes('presence') && !lacks.includes('post')) await reviveChat(db, ['muted'], chatId);
  }
});
