import type { Family } from '../context.ts';
import { examples } from '../help.ts';

function readPort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new Error('--port must be a number from 0 to 65535.');
}

export const serveCommand: Family = (program) => {
  program
    .command('serve')
    .description('run the bot and its pages; with no settings, the sandbox')
    .option('--port <number>', 'port to listen on (default: PORT, or 8080)', readPort)
    .addHelpText('after', examples('serve', 'serve --port 3000'))
    .action(async ({ port }: { port?: number }) => {
      const { serve } = await import('../../main.ts');
      await serve({ port });
    });
};
