// What a saved release holds, read the same way when it is saved and when it is opened.
import { hash } from 'node:crypto';
import { Keypair } from '@solana/web3.js';
import { sql } from 'drizzle-orm';
import { assetPath } from '../../bot/assets.ts';

export const RELEASES = assetPath('tests/fixtures/releases');

/** Practice keys follow from their names, so that none is stored. */
export const keyOf = (name) => Keypair.fromSeed(hash('sha256', `wicket release fixture: ${name}`, 'buffer'));

const plain = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item)));

/** Every row of every table, with each value as text. */
export async function rowsOf(db) {
  const tables = await db.execute(sql`select tablename from pg_tables where schemaname = 'public' order by 1`);
  const rows = {};
  for (const { tablename } of tables.rows) {
    const table = sql.identifier(tablename);
    const values = sql`(select jsonb_object_agg(key, value) from jsonb_each_text(to_jsonb(${table})))`;
    rows[tablename] = (await db.execute(sql`select ${values} as row from ${table}`)).rows.map(({ row }) => row);
  }
  return rows;
}

/** A sale's accounts as the client decodes them. */
export async function accountsOf(wicket, address) {
  const { view, tickets } = await wicket.getSnapshot(address);
  const inOrder = tickets.toSorted((a, b) => (a.address.toBase58() < b.address.toBase58() ? -1 : 1));
  return plain({ sale: view.sale, ledger: view.ledger, vault: view.vault, tickets: inOrder });
}
