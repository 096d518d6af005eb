import { openPostgres } from '../../bot/store/database.ts';
import { runThroughCrashes } from '../support/world-crashes.ts';
import { startSurroundings } from '../support/world-process.ts';
import { startPostgres } from './servers.ts';

test('sales end on exact balances through kill -9, on PostgreSQL', async () => {
  const [postgres, around] = [await startPostgres(), await startSurroundings()];
  try {
    const DATABASE_URL = await postgres.createDatabase('crashes');
    await runThroughCrashes(around, () => openPostgres(DATABASE_URL, () => {}), { DATABASE_URL });
  } finally {
    await around.close();
    await postgres.close();
  }
});
