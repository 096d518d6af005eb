import type { Family } from '../context.ts';
import { examples } from '../help.ts';

export const listCommands: Family = (program, cli) => {
  program
    .command('list')
    .description('check a whitelist file')
    .command('check')
    .description('count the wallets in a list and show each line that would not be taken; needs no network')
    .argument('<file>', 'text, CSV, TSV, JSON or xlsx; - for standard input')
    .addHelpText('after', examples('list check wallets.csv', 'list check responses.xlsx --json'))
    .action(async (file: string) => {
      const { describeList, readListFile } = await import('../list-file.ts');
      const list = await readListFile(cli, file);
      const wallets = list.wallets.map(({ address, limit, tier }) => ({ address, limit, tier }));
      const [limits, tiers] = (['limit', 'tier'] as const).map((key) => wallets.filter((each) => each[key]).length);
      const text = `${describeList(list)}\nWith a limit: ${limits}. With a tier: ${tiers}.`;
      cli.print({ wallets, problems: list.problems }, text);
    });
};
