import type { Context } from 'hono';
import { z } from 'zod';
import { NAMES } from '../cast.ts';
import { NotPossible } from '../telegram/index.ts';

export const name = z.enum(NAMES);
export const base64 = z.base64().transform((text) => Buffer.from(text, 'base64'));

export function parse<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw new NotPossible(z.prettifyError(parsed.error));
  return parsed.data;
}

/** The request's JSON body, checked. */
export const bodyOf = async <Schema extends z.ZodType>(c: Context, schema: Schema): Promise<z.output<Schema>> =>
  parse(schema, await c.req.json().catch(() => undefined));
