import type { Family } from '../context.ts';
import { examples, saleCommand } from '../help.ts';
import { addBadgeFlags, addTimeFlags, type BadgeFlags, tierFlag, type TimeFlags } from './flags.ts';

const actions = () => import('../actions/amend.ts');

export const amendCommands: Family = (program, cli) => {
  const amend = program.command('amend').description("change a sale's size, times, tiers or badges");
  saleCommand(amend, 'size', "change the whitelist's size")
    .argument('<size>', 'seats in all tiers together')
    .option('--tier <name>', 'the tier that gains or loses the difference (default: the public one)')
    .addHelpText('after', examples('amend size <sale> 500'))
    .action(async (sale: string, size: string, { tier }: { tier?: string }) =>
      (await actions()).amendSize(cli, sale, size, tier),
    );

  addTimeFlags(saleCommand(amend, 'times', 'change times that have not passed; those not named stay as they are'))
    .addHelpText('after', examples('amend times <sale> --sale-end-time "2027-03-03 18:00:00"'))
    .action(async (sale: string, flags: TimeFlags) => (await actions()).amendTimes(cli, sale, flags));

  saleCommand(amend, 'tiers', 'change prices, limits and windows before the sale opens')
    .addOption(tierFlag().makeOptionMandatory())
    .addHelpText(
      'after',
      examples('amend tiers <sale> --tier price=0.002', 'amend tiers <sale> --tier name=og,limit=500'),
    )
    .action(async (sale: string, { tier }: { tier: string[] }) => (await actions()).amendTiers(cli, sale, tier));

  addBadgeFlags(saleCommand(amend, 'badges', 'offer supporter badges'))
    .addHelpText('after', examples('amend badges <sale> --badges 1/5/10 --badge-uri https://example.com/badges/'))
    .action(async (sale: string, flags: BadgeFlags) => (await actions()).amendBadges(cli, sale, flags));
};
