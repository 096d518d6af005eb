import type { Family } from '../context.ts';
import { examples, saleCommand } from '../help.ts';

const manage = () => import('../actions/manage.ts');
const finish = () => import('../actions/finish.ts');

export const finishCommands: Family = (program, cli) => {
  saleCommand(program, 'end', 'end the sale now')
    .addHelpText('after', examples('end <sale>'))
    .action(async (sale: string) => (await manage()).stop(cli, sale, 'end'));

  saleCommand(program, 'cancel', 'call off a sale that has not opened, or an escrowed one with full refunds')
    .addHelpText('after', examples('cancel <sale>'))
    .action(async (sale: string) => (await manage()).stop(cli, sale, 'cancel'));

  saleCommand(program, 'sweep', 'do whatever the sale needs next, and say what is left; anyone may')
    .addHelpText('after', examples('sweep <sale>', 'sweep <sale> --json'))
    .action(async (sale: string) => (await finish()).sweep(cli, sale));

  saleCommand(program, 'close', "sweep an ended sale's tickets, close it and return its rent; after 30 days anyone may")
    .option('--recipient <wallet>', "who gets the rent of the sale's own accounts (default: the seller)")
    .addHelpText('after', examples('close <sale>', 'close <sale> --recipient <wallet>'))
    .action(async (sale: string, { recipient }: { recipient?: string }) =>
      (await finish()).close(cli, sale, recipient),
    );
};
