import type { Family } from '../context.ts';
import { examples, saleCommand } from '../help.ts';

const actions = () => import('../actions/manage.ts');

export const controlCommands: Family = (program, cli) => {
  const start = program.command('start').description('open registration or the sale now');
  for (const phase of ['registration', 'sale'] as const) {
    saleCommand(start, phase, phase === 'sale' ? 'open the sale now, which fixes its price' : 'open registration now')
      .addHelpText('after', examples(`start ${phase} <sale>`))
      .action(async (sale: string) => (await actions()).start(cli, sale, phase));
  }

  saleCommand(program, 'allow-register', 'let wallets register themselves, or freeze registration')
    .argument('<yes|no>', 'whether they may')
    .addHelpText('after', examples('allow-register <sale> no'))
    .action(async (sale: string, answer: string) => (await actions()).allowRegister(cli, sale, answer));

  saleCommand(program, 'pause', 'block purchases; the end time does not move')
    .addHelpText('after', examples('pause <sale>'))
    .action(async (sale: string) => (await actions()).setPaused(cli, sale, true));

  saleCommand(program, 'resume', 'allow purchases again')
    .addHelpText('after', examples('resume <sale>'))
    .action(async (sale: string) => (await actions()).setPaused(cli, sale, false));

  saleCommand(
    program.command('operator').description("change the sale's operator"),
    'set',
    'name or remove the operator',
  )
    .argument('<wallet|none>', "the operator's address")
    .addHelpText('after', examples('operator set <sale> <wallet>', 'operator set <sale> none'))
    .action(async (sale: string, wallet: string) => (await actions()).setOperator(cli, sale, wallet));
};
