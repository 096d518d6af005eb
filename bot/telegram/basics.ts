import { Composer } from 'grammy';
import type { Services } from '../services.ts';
import { html, plain, t } from '../texts/index.ts';
import { answerInGroup } from './chats/answer.ts';
import type { BotContext, Command } from './feature.ts';
import { menuFor } from './menu.ts';

export const basicCommands: Command[] = [
  { name: 'cancel', in: ['private'] },
  { name: 'help', in: ['private', 'group'] },
  { name: 'privacy', in: ['private', 'group'] },
];

function help(commands: Command[], place: 'private' | 'group'): string {
  const lines = menuFor(commands, place).map(({ command, description }) => t('help-line', { command, description }));
  return t(`help-${place}`, { commands: html(lines.join('\n')) });
}

/** What is left when no feature has taken an update, so a feature can claim any `/start` payload. */
export function basics(services: Services, commands: Command[]): Composer<BotContext> {
  const { links, settings } = services;
  const composer = new Composer<BotContext>();
  const privacy = t('privacy', { days: settings.RETENTION_DAYS });

  const privately = composer.chatType('private');
  privately.command('privacy', (ctx) => ctx.reply(privacy));
  privately.command('start', (ctx) => ctx.reply(t('welcome')));
  privately.command('help', (ctx) => ctx.reply(help(commands, 'private')));
  privately.command('cancel', async (ctx) => {
    const wasTalking = Object.keys(ctx.conversation.active()).length > 0;
    await ctx.conversation.exitAll();
    await ctx.reply(t(wasTalking ? 'cancelled' : 'nothing-to-cancel'), { reply_markup: { remove_keyboard: true } });
  });
  privately.on(['message:text', 'message:file'], (ctx) => ctx.reply(t('not-understood')));

  const privateCommands = commands.filter((command) => !command.in.includes('group')).map(({ name }) => name);
  composer.command('privacy', (ctx) => answerInGroup(services, ctx, 'privacy', () => ({ text: privacy })));
  composer.command(['start', 'help', ...privateCommands], (ctx) =>
    answerInGroup(services, ctx, 'help', () => ({
      text: help(commands, 'group'),
      buttons: [[{ text: plain('open-private-chat'), url: links.bot() }]],
    })),
  );
  composer.on('callback_query', (ctx) => ctx.answerCallbackQuery(plain('button-expired')));
  return composer;
}
