import type { Family } from '../context.ts';
import { examples } from '../help.ts';

export const listCommands: Family = (program, cli) => {
  program
    .command('list')
    .description('check a whitelist file')
    .command('check')
    .description('show the wallets in a list and each line that would not be taken; needs no network')
    .argument('<file>', 'text, CSV, TSV, JSON or xlsx; - for standard input')
    .addHelpText('after', examples('list check wallets.csv', 'list check responses.xlsx --json'))
    .action(async (file: string) => {
      const { describeList, readListFile } = await import('../list-file.ts');
      const list = await readListFile(cli, file);
      const wallets = list.wallets.map(({ address, limit, tier }) => ({ address, limit, tier }));
      cli.print({ wallets, problems: list.problems }, describeList(list));
    });
};
