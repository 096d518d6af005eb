import type { Family } from '../context.ts';
import { examples, saleCommand } from '../help.ts';

const whitelist = () => import('../actions/whitelist.ts');
const tickets = () => import('../actions/tickets.ts');

export const userCommands: Family = (program, cli) => {
  const user = program.command('user').description('add, remove and import wallets');
  saleCommand(user, 'add', 'put a wallet on the whitelist')
    .argument('<wallet>', 'its address')
    .option('--tier <name>', 'its tier (default: the first that is not public)')
    .option('--limit <amount>', "a limit of its own, at most the tier's")
    .addHelpText('after', examples('user add <sale> <wallet>', 'user add <sale> <wallet> --tier og --limit 500'))
    .action(async (sale: string, wallet: string, flags: { tier?: string; limit?: string }) =>
      (await whitelist()).addUser(cli, sale, wallet, flags),
    );

  saleCommand(user, 'remove', 'take a wallet that has not bought off the whitelist')
    .argument('<wallet>', 'its address')
    .addHelpText('after', examples('user remove <sale> <wallet>'))
    .action(async (sale: string, wallet: string) => (await tickets()).removeTicket(cli, sale, wallet, 'remove'));

  saleCommand(user, 'import', 'add every wallet of a list; run it again to finish after an interruption')
    .argument('<file>', 'text, CSV, TSV, JSON or xlsx; - for standard input')
    .option('--tier <name>', 'the tier of wallets that the list gives none (default: the first that is not public)')
    .addHelpText('after', examples('user import <sale> wallets.csv', 'user import <sale> partners.xlsx --tier og'))
    .action(async (sale: string, file: string, { tier }: { tier?: string }) =>
      (await whitelist()).importUsers(cli, sale, file, tier),
    );

  saleCommand(program, 'preload', "move each ticket's allowance out of the vault, so that purchases run in parallel")
    .addHelpText('after', examples('preload <sale>'))
    .action(async (sale: string) => (await tickets()).preload(cli, sale));

  const burn = program.command('burn').description('take back what tickets may still buy');
  saleCommand(burn, 'single', "burn one wallet's ticket; it keeps what it bought")
    .argument('<wallet>', 'its address')
    .addHelpText('after', examples('burn single <sale> <wallet>'))
    .action(async (sale: string, wallet: string) => (await tickets()).removeTicket(cli, sale, wallet, 'burn'));

  saleCommand(burn, 'bulk', 'burn every ticket that is owed nothing')
    .addHelpText('after', examples('burn bulk <sale> --yes'))
    .action(async (sale: string) => (await tickets()).burnAll(cli, sale));
};
