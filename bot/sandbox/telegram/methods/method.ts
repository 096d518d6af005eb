import type { MessageEntity } from 'grammy/types';
import { z } from 'zod';
import { badRequest } from '../errors.ts';
import type { Markup } from '../markup.ts';
import type { Network } from '../network.ts';
import type { BotRequest } from '../request.ts';

export type Method = (network: Network, request: BotRequest) => unknown;

/** One method of the Bot API. Parameters that `shape` does not name are ignored, as Telegram ignores them. */
export function method<Shape extends z.ZodRawShape>(
  shape: Shape,
  run: (network: Network, params: z.output<z.ZodObject<Shape>>, request: BotRequest) => unknown,
): Method {
  const schema = z.object(shape);
  return (network, request) => {
    const parsed = schema.safeParse(request.params);
    if (parsed.success) return run(network, parsed.data, request);
    const name = String(parsed.error.issues[0]?.path[0]);
    throw badRequest(request.params[name] === undefined ? `${name} is empty` : `can't parse ${name}`);
  };
}

function decodeJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

/** A parameter that is not text. In a form it arrives as JSON. */
export const json = <Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> =>
  z.preprocess(decodeJson, schema);

const object = <T>(): z.ZodType<T> => z.custom<T>((value) => typeof value === 'object' && value !== null);

export const integer = json(z.int());
export const flag = json(z.boolean()).optional();
export const text = z.string().optional();
export const chatId = json(z.union([z.int(), z.string()]));
export const markup = json(object<Markup>()).optional();
export const entities = json(z.array(object<MessageEntity>())).optional();
export const captionParams = { caption: text, parse_mode: text, caption_entities: entities };
