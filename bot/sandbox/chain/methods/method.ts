import bs58 from 'bs58';
import { z } from 'zod';
import type { Ledger } from '../ledger.ts';
import { invalidParams, RpcError } from '../rpc-error.ts';

/** The Agave release whose answers these methods follow. */
export const API_VERSION = '4.2.0';

export type Method = (ledger: Ledger, params: unknown[]) => unknown;
export type Methods = Record<string, Method>;

const base58Of = (bytes: number): z.ZodType<string> =>
  z.string().check((context) => {
    const size = context.value.length > 2 * bytes ? Infinity : bs58.decodeUnsafe(context.value)?.length;
    if (size === bytes) return;
    context.issues.push({
      code: 'custom',
      input: context.value,
      message: `Invalid param: ${size === undefined ? 'Invalid' : 'WrongSize'}`,
    });
  });

export const address = base58Of(32);
export const signature = base58Of(64);
export const count = z.int().nonnegative();

const everyConfig = z.object({
  commitment: z.enum(['processed', 'confirmed', 'finalized']).nullish(),
  minContextSlot: count.nullish(),
});

/** A method's trailing options, which may be left out or null. */
export const config = <Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<typeof everyConfig> & z.output<z.ZodObject<Shape>>> =>
  z.preprocess((value) => value ?? {}, z.intersection(everyConfig, z.object(shape)));

type Values<Schemas extends z.ZodType[]> = { [Place in keyof Schemas]: z.output<Schemas[Place]> };

function read(schema: z.ZodType, value: unknown): unknown {
  const { data, error } = schema.safeParse(value);
  const [issue] = error?.issues ?? [];
  if (issue) throw invalidParams(issue.code === 'custom' ? issue.message : `Invalid params: ${issue.message}.`);
  return data;
}

function requireSlot(ledger: Ledger, options: unknown): void {
  const { minContextSlot } = (options ?? {}) as { minContextSlot?: number | null };
  const contextSlot = ledger.timeline.tip().slot;
  if (minContextSlot && minContextSlot > contextSlot) {
    throw new RpcError(-32016, 'Minimum context slot has not been reached', { contextSlot });
  }
}

/** A method whose parameters are checked, `minContextSlot` included, before it answers. */
export function method<const Schemas extends z.ZodType[]>(
  schemas: Schemas,
  answer: (ledger: Ledger, ...params: Values<Schemas>) => unknown,
): Method {
  return (ledger, params) => {
    const values = schemas.map((schema, place) => read(schema, params[place]));
    requireSlot(ledger, values.at(-1));
    return answer(ledger, ...(values as Values<Schemas>));
  };
}

export const withContext = (ledger: Ledger, value: unknown): object => ({
  context: { apiVersion: API_VERSION, slot: ledger.timeline.tip().slot },
  value,
});

export function requireAtMost(limit: number, items: unknown[], what = 'inputs'): void {
  if (items.length > limit) throw invalidParams(`Too many ${what} provided; max ${limit}`);
}

export function requireConfirmed({ commitment }: { commitment?: string | null }): void {
  if (commitment === 'processed') throw invalidParams('Method does not support commitment below `confirmed`');
}

export function decodeBytes(text: string, encoding?: 'base58' | 'base64' | null): Buffer {
  if (encoding === 'base64') return Buffer.from(text, 'base64');
  const bytes = text.length <= 6_000 && bs58.decodeUnsafe(text);
  if (!bytes) throw invalidParams('invalid base58 encoding');
  return Buffer.from(bytes);
}
