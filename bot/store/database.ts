import { sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { migrate } from 'drizzle-orm/node-postgres/migrator';
import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';
import pg from 'pg';
import { assetPath } from '../assets.ts';

/** A database or a transaction. Inside a transaction use only the transaction: the embedded engine has one session. */
export type Db = PgDatabase<PgQueryResultHKT>;

export interface Database {
  db: Db;
  /** No other process can be using it. */
  exclusive: boolean;
  close(): Promise<void>;
}

export const migrations = { migrationsFolder: assetPath('bot/store/migrations') };

/** Any number that no other user of the database locks: "WICK" in ASCII. */
const MIGRATION_LOCK = 0x5749434b;

/** Replicas that start together take turns. The lock goes with the session. */
async function migrateInTurn(connectionString: string): Promise<void> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10_000 });
  client.on('error', () => undefined);
  await client.connect();
  try {
    await client.query('select pg_advisory_lock($1)', [MIGRATION_LOCK]);
    await migrate(drizzle(client), migrations);
  } finally {
    await client.end();
  }
}

/** Connects to a PostgreSQL server and brings its schema up to date. Lost connections are replaced as needed. */
export async function openPostgres(connectionString: string, onError: (error: Error) => void): Promise<Database> {
  await migrateInTurn(connectionString);
  const pool = new pg.Pool({ connectionString, max: 10, connectionTimeoutMillis: 10_000, query_timeout: 60_000 });
  pool.on('error', onError);
  // The pool listens to idle clients only. One that breaks inside a transaction fails its next query.
  pool.on('connect', (client) => client.on('error', () => undefined));
  return { db: drizzle(pool), exclusive: false, close: () => pool.end() };
}

/** Frees dead rows and old log files. A server does this by itself; the embedded engine has no background process. */
export async function compact(db: Db): Promise<void> {
  await db.execute(sql`vacuum`);
  await db.execute(sql`checkpoint`);
}

/** Splits rows into statements that stay well within PostgreSQL's limit on parameters. */
export function* inChunks<T>(rows: readonly T[], size = 1000): Generator<T[]> {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}
