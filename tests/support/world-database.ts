import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { assetPath } from '../../bot/assets.ts';
import { adoptPglite } from '../../bot/store/embedded.ts';

const { version } = JSON.parse(readFileSync(assetPath('node_modules/@electric-sql/pglite/package.json'), 'utf8'));
const CACHE = assetPath(`node_modules/.cache/wicket/pglite-${version}.tar`);

/** Initialising PostgreSQL takes seconds, so an empty one is kept between runs. */
async function emptyCluster() {
  if (!existsSync(CACHE)) {
    const client = await PGlite.create();
    const draft = `${CACHE}.${process.pid}`;
    mkdirSync(dirname(CACHE), { recursive: true });
    writeFileSync(draft, Buffer.from(await (await client.dumpDataDir('none')).arrayBuffer()));
    renameSync(draft, CACHE);
    await client.close();
  }
  return new Blob([readFileSync(CACHE)]);
}

/** A new, migrated database in memory. `queries()` counts the statements outside transactions so far. */
export async function startDatabase() {
  const client = await PGlite.create({ loadDataDir: await emptyCluster() });
  let queries = 0;
  const query = client.query.bind(client);
  client.query = (...args) => (queries++, query(...args));
  return { ...(await adoptPglite(client)), queries: () => queries };
}
