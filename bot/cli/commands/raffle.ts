import type { Family } from '../context.ts';
import { examples } from '../help.ts';
import type { Announced } from '../raffle.ts';

export const raffleCommands: Family = (program, cli) => {
  program
    .command('raffle')
    .description("check a members' raffle")
    .command('verify')
    .description('repeat a draw from its published list and the chain; needs no wallet')
    .argument('<file>', 'the raffle.json that the bot posted; - for standard input')
    .option('--hash <hex>', "the entrants' hash, as announced before the draw")
    .option('--slot <slot>', 'the slot, as announced before the draw')
    .option('--seats <count>', 'the number of seats, as announced before the draw')
    .addHelpText(
      'after',
      examples('raffle verify raffle.json --url m', 'raffle verify raffle.json --slot 412000450 --seats 100'),
    )
    .action(async (file: string, announced: Announced) => {
      const { verifyRaffle } = await import('../raffle.ts');
      await verifyRaffle(cli, file, announced);
    });
};
