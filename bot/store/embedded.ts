import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { drizzle } from 'drizzle-orm/pglite';
import { migrate } from 'drizzle-orm/pglite/migrator';
import { type Database, type Db, migrations } from './database.ts';

/** Brings a PGlite instance's schema up to date. */
export async function adoptPglite(client: PGlite): Promise<Database> {
  const db = drizzle(client);
  await migrate(db, migrations);
  return { db, exclusive: true, close: () => client.close() };
}

/** Made beside its place and then moved, so that a process killed halfway leaves no half of a database. */
async function create(path: string): Promise<void> {
  const draft = `${path}.new`;
  await rm(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  await rename(draft, path);
}

/** Opens the embedded database in a folder that the caller has locked with `lockFolder`. */
export async function openEmbedded(folder: string): Promise<Database> {
  const path = join(folder, 'database');
  if (!existsSync(path)) await create(path);
  return adoptPglite(await PGlite.create(path));
}

/** Reads the embedded database of a locked folder as it is, without migrating it. */
export async function readEmbedded<T>(folder: string, read: (db: Db) => Promise<T>): Promise<T> {
  const client = await PGlite.create(join(folder, 'database'));
  return read(drizzle(client)).finally(() => client.close());
}
