import type { Family } from '../context.ts';
import { examples, saleCommand } from '../help.ts';

const actions = () => import('../actions/manage.ts');

export const fundsCommands: Family = (program, cli) => {
  saleCommand(program, 'deposit', "move tokens from your wallet into the sale's vault")
    .argument('<amount>', 'whole tokens')
    .addHelpText('after', examples('deposit <sale> 1M'))
    .action(async (sale: string, amount: string) => (await actions()).deposit(cli, sale, amount));

  saleCommand(program, 'withdraw', 'take tokens out: to you before the start, to the treasury after the end')
    .argument('[amount]', 'whole tokens (default: all that no buyer is owed)')
    .addHelpText('after', examples('withdraw <sale>', 'withdraw <sale> 250.5'))
    .action(async (sale: string, amount?: string) => (await actions()).withdraw(cli, sale, amount));

  const budget = program.command('budget').description("manage the SOL that pays the rent of the operator's tickets");
  saleCommand(budget, 'add', 'top the budget up')
    .argument('<amount>', 'SOL')
    .addHelpText('after', examples('budget add <sale> 0.5'))
    .action(async (sale: string, amount: string) => (await actions()).addBudget(cli, sale, amount));

  saleCommand(budget, 'refund', 'return the budget to your wallet')
    .addHelpText('after', examples('budget refund <sale>'))
    .action(async (sale: string) => (await actions()).refundBudget(cli, sale));
};
