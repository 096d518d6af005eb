import { Composer } from 'grammy';
import { dialogs } from './dialog/conversation.ts';
import type { BotContext, Feature } from './feature.ts';
import { panelFlow } from './panel/access.ts';
import { attachFlow } from './panel/attach.ts';
import { panelCommands } from './panel/commands.ts';
import { wizardCommands } from './wizard/commands.ts';
import { wizard } from './wizard/flow.ts';

/** All that a seller does: the wizard, the panel, and the questions of both. */
export const selling: Feature = (services) => {
  const { conversations, handlers } = dialogs(services, [wizard, panelFlow, attachFlow]);
  return {
    commands: [
      { name: 'newsale', in: ['private'] },
      { name: 'sales', in: ['private'] },
    ],
    conversations,
    handlers: new Composer<BotContext>(wizardCommands(services), panelCommands(services), handlers),
  };
};
