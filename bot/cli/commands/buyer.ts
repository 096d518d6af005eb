import type { Family } from '../context.ts';
import { examples, saleCommand } from '../help.ts';

const actions = () => import('../actions/buyer.ts');

export const buyerCommands: Family = (program, cli) => {
  saleCommand(program, 'register', 'take a seat on the whitelist')
    .addHelpText('after', examples('register <sale> --keypair buyer.json'))
    .action(async (sale: string) => (await actions()).register(cli, sale));

  saleCommand(program, 'unregister', 'give your seat up')
    .addHelpText('after', examples('unregister <sale>'))
    .action(async (sale: string) => (await actions()).unregister(cli, sale));

  saleCommand(program, 'buy', 'buy tokens, registering too if the sale allows it')
    .argument('<amount>', 'whole tokens')
    .addHelpText('after', examples('buy <sale> 250', 'buy <sale> 1.5M --yes --json'))
    .action(async (sale: string, amount: string) => (await actions()).buy(cli, sale, amount));

  saleCommand(program, 'exit', 'take your payment back from an escrowed sale before its end, when that is allowed')
    .addHelpText('after', examples('exit <sale>'))
    .action(async (sale: string) => (await actions()).exit(cli, sale));

  saleCommand(program, 'claim', 'get your tokens, refund or vested tokens from an escrowed sale')
    .option('--accept-fee', "take the tokens at today's transfer fee, though it is above the one that you agreed to")
    .addHelpText('after', examples('claim <sale>'))
    .action(async (sale: string, flags: { acceptFee?: boolean }) => (await actions()).claim(cli, sale, flags));

  saleCommand(program, 'badge', 'claim your supporter badge')
    .addHelpText('after', examples('badge <sale>'))
    .action(async (sale: string) => (await actions()).badge(cli, sale));
};
