import type { Family } from '../context.ts';
import { examples } from '../help.ts';
import { addBadgeFlags, addTimeFlags, type InitFlags, tierFlag } from './flags.ts';

const EXAMPLES = examples(
  'init <mint> <treasury> 0.001 5000 200 yes --deposit full --sale-start-time "2027-03-01 18:00:00" --sale-end-time 48h',
  'init <mint> <treasury> "1 SOL = 30B" 60B 500 no --sale-start-time manual',
  'init <mint> <treasury> 0.002 1000 500 yes --sale-start-time "tomorrow 6pm" \\\n      --tier name=og,seats=100,price=0.001,closes=2h --tier name=public,opens=2h',
  'init <mint> <treasury> 0.05 10k 1000 yes --payment-mint <usdc> --soft-cap 20k --deposit 5M \\\n      --sale-end-time "3 days" --vesting-initial 25% --vesting-duration "6 months"',
);

export const initCommand: Family = (program, cli) => {
  const command = program
    .command('init')
    .summary('create a sale')
    .description('Create a sale. Unless times are given, it opens at once and has no end.')
    .argument('<mint>', 'the token to sell')
    .argument('<treasury>', 'the wallet that gets the proceeds and unsold tokens')
    .argument('<price>', 'the price of one token, or a rate such as "1 SOL = 30B"')
    .argument('<buy-limit>', 'the most tokens that one wallet may buy')
    .argument('<whitelist-size>', 'seats in all; those that no --tier takes form the tier "public"')
    .argument('<allow-registration>', 'yes or no: whether wallets may register themselves')
    .option('--deposit <amount>', 'tokens to put in the vault, or full for what every seat can buy')
    .option('--minimum <amount>', 'the fewest tokens that one wallet may buy')
    .option('--payment-mint <mint>', 'be paid in this token, not in SOL')
    .addOption(tierFlag());
  addTimeFlags(command)
    .optionsGroup('Escrow (each implies --escrowed, which needs --sale-end-time):')
    .option('--escrowed', 'hold payments until the end, then fill pro rata')
    .option('--soft-cap <amount>', 'refund everyone unless this much is raised')
    .option('--allow-exit', 'let buyers take their payment back until an hour before the end')
    .option('--vesting-initial <percent>', 'the part delivered at settlement (default: 0%)')
    .option('--vesting-cliff <length>', 'the wait after the end before more is released')
    .option('--vesting-duration <length>', 'the time over which the rest is released')
    .optionsGroup('Operator:')
    .option('--operator <wallet>', "a bot's key, which may add, preload and start on time")
    .option('--budget <sol>', 'rent for its tickets, which comes back (default: enough for every seat)')
    .option('--operator-fees <sol>', 'paid to it for fees, and not refunded (default: an estimate)');
  addBadgeFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async () => {
      const [mint = '', treasury = '', price = '', limit = '', size = '', allowRegistration = ''] = command.args;
      const { init } = await import('../actions/init.ts');
      await init(cli, { ...command.opts<InitFlags>(), mint, treasury, price, limit, size, allowRegistration });
    });
};
