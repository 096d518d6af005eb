import { Option } from 'commander';
import type { Deployment } from '../../deploy/index.ts';
import type { Cli, Family } from '../context.ts';
import { examples } from '../help.ts';

interface DeployOptions {
  programKeypair?: string;
  dryRun?: boolean;
  abandon?: boolean;
}

async function abandon(cli: Cli, deployment: Deployment): Promise<void> {
  const { formatAmount, SOL, toDecimal } = await import('../../sale/index.ts');
  const returned = await deployment.abandon();
  const text = returned
    ? `Closed the unfinished upload. ${formatAmount(returned, SOL)} came back.`
    : 'There is no unfinished upload.';
  cli.print({ programId: deployment.target.program, returned: toDecimal(returned, SOL.decimals) }, text);
}

async function deploy(cli: Cli, deployment: Deployment, node: string, dryRun = false): Promise<void> {
  const { SOL, toDecimal } = await import('../../sale/index.ts');
  const { describePlan } = await import('../../deploy/describe.ts');
  const { requireFunds } = await import('../../deploy/index.ts');
  const plan = await deployment.plan();
  const { action, target, cost } = plan;
  const [rent, fees, needed] = [cost.rent, cost.fees, cost.needed].map((lamports) => toDecimal(lamports, SOL.decimals));
  const json = {
    programId: target.program,
    authority: target.authority,
    action,
    writes: plan.chunks.length,
    rent,
    fees,
    needed,
  };
  const summary = describePlan(plan, node);
  if (dryRun) return cli.print(json, summary);
  if (action === 'none') return deployment.run(plan).then(() => cli.print(json, summary));

  cli.note(summary);
  requireFunds(plan);
  await cli.confirm('Go ahead?');
  await cli
    .progress('Uploading', (onProgress) => deployment.run(plan, onProgress))
    .catch((cause: Error) => {
      const advice =
        'Run the same command again to go on from here, or add --abandon to get the rent of the upload back.';
      throw new Error(`${cause.message}\n${advice}`, { cause });
    });
  cli.print(
    json,
    `${action === 'deploy' ? 'Deployed' : 'Upgraded'}. Run Wicket with PROGRAM_ID=${target.program.toBase58()}`,
  );
}

export const deployCommand: Family = (program, cli) => {
  program
    .command('deploy')
    .description('put the program on a cluster under an id of your own, or upgrade it; run it again to resume')
    .option('--program-keypair <file>', "deploy at this key's address, not at the one that derives from your wallet")
    .option('--dry-run', 'show the program id and the cost, and send nothing')
    .addOption(new Option('--abandon', 'give up an unfinished upload and get its rent back').conflicts('dryRun'))
    .addHelpText(
      'after',
      examples('deploy --url d --dry-run', 'deploy --url d', 'deploy --url m --program-keypair program.json'),
    )
    .action(async (options: DeployOptions) => {
      const { Deployment } = await import('../../deploy/index.ts');
      const { readKeypairFile } = await import('../solana-config.ts');
      const connection = await cli.connection();
      const deployment = await Deployment.open(connection, await cli.keypair(), {
        programId: await cli.programId(),
        programKeypair: options.programKeypair ? await readKeypairFile(options.programKeypair) : undefined,
      });
      await (options.abandon
        ? abandon(cli, deployment)
        : deploy(cli, deployment, connection.rpcEndpoint, options.dryRun));
    });
};
