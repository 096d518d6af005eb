import { startSurroundings } from '../support/world-process.ts';
import { startPostgres } from './servers.ts';

test('of two replicas that poll, one asks Telegram, and the other takes over when it is killed', async () => {
  const [postgres, around] = [await startPostgres(), await startSurroundings()];
  try {
    const env = { DATABASE_URL: await postgres.createDatabase('polling') };
    const person = around.telegram.person('Reader');
    const ask = () => person.send('/privacy').then(() => person.sees(/What this bot keeps/));
    const first = await around.spawn(env).ready();
    await ask();
    const second = await around.spawn(env).ready();
    await ask();

    await first.signal('SIGKILL');
    await ask();
    expect(first.output + second.output).not.toContain('Another program uses this BOT_TOKEN');
  } finally {
    await around.close();
    await postgres.close();
  }
});
