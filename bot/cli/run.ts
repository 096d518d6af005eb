import { Command, CommanderError } from 'commander';
import { readFileSync } from 'node:fs';
import { assetPath } from '../assets.ts';
import { families } from './commands/index.ts';
import { createCli } from './context.ts';
import type { GlobalOptions } from './global-options.ts';
import { examples } from './help.ts';
import { Proposed } from './multisig.ts';
import type { Io } from './terminal.ts';

function createProgram(io: Io): Command {
  const { version } = JSON.parse(readFileSync(assetPath('package.json'), 'utf8')) as { version: string };
  const program = new Command('wicket')
    .description('Whitelist token sales on Solana.')
    .version(version)
    .option('-u, --url <url>', 'RPC node: m, d, t, l or a URL (default: from the Solana config)')
    .option('-k, --keypair <file>', 'wallet that signs (default: from the Solana config)')
    .option('--multisig <vault>', "act as a multisig's vault: print what it should import, and sign nothing")
    .option('-C, --config <file>', 'Solana config (default: ~/.config/solana/cli/config.yml)')
    .option('--program-id <address>', 'the Wicket program (default: PROGRAM_ID, or the built-in address)')
    .option('--json', 'print one JSON value')
    .option('-y, --yes', 'do not ask before anything irreversible')
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({ writeOut: (text) => io.stdout.write(text), writeErr: (text) => io.stderr.write(text) })
    .showHelpAfterError('(add --help for usage and examples)')
    .exitOverride()
    .addHelpText('after', examples('serve', 'list check wallets.csv', 'info whitelist <sale> --url d --json'));
  const cli = createCli(io, () => program.opts<GlobalOptions>());
  for (const addCommands of families) addCommands(program, cli);
  return program;
}

/** Commander quotes arguments that it does not know, and one of them may be a key pasted in the wrong place. */
async function refuseSecrets(argv: string[]): Promise<void> {
  const text = argv.join(' ');
  if (text.length < 48) return;
  const { findSecret, secretWarning } = await import('../input/secret.ts');
  const secret = findSecret(text);
  if (secret) throw new Error(`${secretWarning(secret)} Clear it from your shell's history too.`);
}

/** Runs one command line, without the program's name, and gives the exit code. */
export async function run(argv: string[], io: Io): Promise<number> {
  try {
    await refuseSecrets(argv);
    await createProgram(io).parseAsync(argv, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof Proposed) return 0;
    if (error instanceof CommanderError) return error.exitCode;
    io.stderr.write(`error: ${error instanceof Error ? error.message : String(error)}\n`);
    return 1;
  }
}
