import type { Family } from '../context.ts';
import { examples } from '../help.ts';

export const doctorCommand: Family = (program, cli) => {
  program
    .command('doctor')
    .description("check the server's settings, bot, cluster, program, operator and public URL")
    .addHelpText('after', examples('doctor', 'doctor --json'))
    .action(async () => {
      const [{ diagnose }, { withEnvFile }] = await Promise.all([
        import('../../ops/doctor/index.ts'),
        import('../../settings.ts'),
      ]);
      const findings = await diagnose(withEnvFile(cli.io.env));
      const failures = findings.filter(({ status }) => status === 'failure').length;
      const lines = findings.map(({ status, check, message }) => `${status.padEnd(8)} ${check.padEnd(11)} ${message}`);
      cli.print({ ok: failures === 0, findings }, lines.join('\n'));
      if (failures > 0) throw new Error(`${failures} ${failures === 1 ? 'check' : 'checks'} failed.`);
    });
};
