import type { Context, MiddlewareFn } from 'grammy';
import { z } from 'zod';

const MAX_BYTES = 64;

export interface Payload<Data> {
  pack(data: Data): string;
  /** The update's data, if it carries this payload in good form. Anyone can forge one: authorise it afresh. */
  read(ctx: Context): Data | undefined;
  /** Middleware that takes the updates with this payload, and passes the others on. */
  handle<C extends Context>(handler: (ctx: C, data: Data) => unknown): MiddlewareFn<C>;
}

interface Carrier {
  separator: string;
  allowed: RegExp;
  textOf: (ctx: Context) => string | undefined;
}

function definePayload<Shape extends z.ZodRawShape>(
  { separator, allowed, textOf }: Carrier,
  name: string,
  shape: Shape,
): Payload<z.infer<z.ZodObject<Shape>>> {
  type Data = z.infer<z.ZodObject<Shape>>;
  const schema = z.object(shape);
  const fields = Object.keys(shape);

  function read(ctx: Context): Data | undefined {
    const [head, ...parts] = textOf(ctx)?.split(separator) ?? [];
    if (head !== name || parts.length < fields.length) return undefined;
    // Only the last field may hold the separator.
    const values = [...parts.slice(0, fields.length - 1), parts.slice(fields.length - 1).join(separator)];
    return schema.safeParse(Object.fromEntries(fields.map((field, index) => [field, values[index]]))).data;
  }

  return {
    read,
    pack(data) {
      const text = [name, ...fields.map((field) => String((data as Record<string, unknown>)[field]))].join(separator);
      if (Buffer.byteLength(text) <= MAX_BYTES && allowed.test(text)) return text;
      throw new Error(`Telegram would refuse the payload "${text}": it takes ${MAX_BYTES} bytes of ${allowed.source}.`);
    },
    handle: (handler) => (ctx, next) => {
      const data = read(ctx);
      return data ? handler(ctx, data) : next();
    },
  };
}

const BUTTON: Carrier = { separator: ':', allowed: /./, textOf: (ctx) => ctx.callbackQuery?.data };
const START: Carrier = {
  separator: '_',
  allowed: /^[\w-]+$/,
  textOf: (ctx) => /^\/start(?:@\w+)? (\S+)$/.exec(ctx.message?.text ?? '')?.[1],
};

/**
 * One definition packs, filters and unpacks a button's data. Fields arrive as text, so numbers need `z.coerce`.
 *
 * @example
 * const open = buttonPayload('open', { sale: z.string(), page: z.coerce.number() });
 * keyboard.text('Open', open.pack({ sale, page: 0 }));
 * composer.use(open.handle((ctx, { sale, page }) => show(ctx, sale, page)));
 */
export const buttonPayload = <Shape extends z.ZodRawShape>(
  name: string,
  shape: Shape,
): Payload<z.infer<z.ZodObject<Shape>>> => definePayload(BUTTON, name, shape);

/** The same for a deep link, made with `links.bot(payload.pack(data))`. */
export const startPayload = <Shape extends z.ZodRawShape>(
  name: string,
  shape: Shape,
): Payload<z.infer<z.ZodObject<Shape>>> => definePayload(START, name, shape);
