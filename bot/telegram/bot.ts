import { Bot } from 'grammy';
import { htmlByDefault } from '../botapi/client.ts';
import type { Services } from '../services.ts';
import { basicCommands, basics } from './basics.ts';
import { storedConversations } from './conversations.ts';
import type { BotContext, Command, Feature } from './feature.ts';
import { forgiveHarmless, limitPeople, pressAnswering, refuseBlocked, tellFailures } from './guards.ts';
import { sparingButtons } from './refused-buttons.ts';
import { secretGuard } from './updates/redacting.ts';

/** The bot, with its middleware in the order in which it runs. Updates reach it through `updates/handling.ts`. */
export function createBot(services: Services, features: Feature[]): { bot: Bot<BotContext>; commands: Command[] } {
  const parts = features.map((feature) => feature(services));
  const commands = [...parts.flatMap((part) => part.commands ?? []), ...basicCommands];
  const presses = pressAnswering();
  const transformers = [htmlByDefault, sparingButtons(services), forgiveHarmless, presses.transformer];
  const bot = new Bot<BotContext>(services.api.token, { botInfo: services.me, client: services.api.options });
  bot.api.config.use(...transformers);

  bot.use(tellFailures(services));
  bot.use(secretGuard(services));
  bot.use(limitPeople(services));
  bot.use(presses.middleware);
  bot.use(refuseBlocked(services));
  bot.use(storedConversations(services, transformers));
  bot.chatType('private').use(...parts.flatMap((part) => part.conversations ?? []));
  bot.use(...parts.map((part) => part.handlers));
  bot.use(basics(services, commands));
  return { bot, commands };
}
