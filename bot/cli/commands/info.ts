import type { Family } from '../context.ts';
import { examples, saleCommand } from '../help.ts';

const actions = () => import('../actions/info.ts');

export const infoCommands: Family = (program, cli) => {
  const info = program.command('info').description('look at sales and tickets');
  saleCommand(info, 'whitelist', "show a sale's terms and progress; with --json also every ticket")
    .addHelpText('after', examples('info whitelist <sale>', 'info whitelist <mint> --json'))
    .action(async (sale: string) => (await actions()).showSale(cli, sale));

  saleCommand(info, 'user', "show a wallet's ticket")
    .argument('<wallet>', 'its address')
    .addHelpText('after', examples('info user <sale> <wallet>'))
    .action(async (sale: string, wallet: string) => (await actions()).showUser(cli, sale, wallet));

  info
    .command('sales')
    .description("find a mint's sales, or those that a wallet runs or has a ticket in")
    .argument('[address]', 'a mint or a wallet (default: your wallet)')
    .addHelpText('after', examples('info sales', 'info sales <mint>'))
    .action(async (address?: string) => (await actions()).showSales(cli, address));

  saleCommand(program, 'export', 'write the buyers as CSV; do it before the last sweep closes their tickets')
    .option('--all', 'include wallets that have not bought')
    .option('-o, --output <file>', 'a new file to write (default: standard output)')
    .addHelpText('after', examples('export <sale> -o buyers.csv', 'export <sale> --all'))
    .action(async (sale: string, flags: { all?: boolean; output?: string }) =>
      (await actions()).exportBuyers(cli, sale, flags),
    );
};
