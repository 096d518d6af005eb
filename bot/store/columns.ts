import { bigint, customType, numeric } from 'drizzle-orm/pg-core';
import { fromJson, toJson } from './json.ts';

/* eslint-disable @typescript-eslint/explicit-module-boundary-types -- Drizzle's builder types can only be inferred. */

/** Base units or lamports. PostgreSQL's own `bigint` is signed and holds only half of them. */
export const u64 = (name: string) => numeric(name, { precision: 20, scale: 0, mode: 'bigint' });

/** A whole number within 53 bits: a time, or one of Telegram's ids. */
export const int53 = (name: string) => bigint(name, { mode: 'number' });

/** Plain data that may hold `bigint` and `PublicKey`. It is kept as text, since `jsonb` refuses some strings. */
export const json = <T>(name: string) =>
  customType<{ data: T; driverData: string }>({ dataType: () => 'text', toDriver: toJson, fromDriver: fromJson<T> })(
    name,
  );

export const bytes = customType<{ data: Uint8Array }>({ dataType: () => 'bytea' });
