import type { Api } from 'grammy';
import type { BotCommand } from 'grammy/types';
import { plain } from '../texts/index.ts';
import type { Command } from './feature.ts';

export const menuFor = (commands: Command[], place: 'private' | 'group'): BotCommand[] =>
  commands
    .filter((command) => command.in.includes(place))
    .map(({ name }) => ({ command: name, description: plain(`command-${name}`) }));

export async function publishMenu(api: Api, commands: Command[], signal?: Parameters<Api['getMe']>[0]): Promise<void> {
  await api.setMyCommands(menuFor(commands, 'private'), { scope: { type: 'all_private_chats' } }, signal);
  await api.setMyCommands(menuFor(commands, 'group'), { scope: { type: 'all_group_chats' } }, signal);
}
