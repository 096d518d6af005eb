import type { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { type DestinationStream, type Logger, pino } from 'pino';
import { maskSecrets } from '../input/secret.ts';
import type { Settings } from '../settings.ts';

export type Scrub = (text: string) => string;

const HIDDEN = '[hidden]';
/** Anything shorter would match ordinary words, and is no key. */
const SHORTEST_SECRET = 8;

/** Providers put an RPC key in the path, the query or the password. */
function secretsOfRpcUrl(text: string): string[] {
  const url = new URL(text);
  return [url.username, url.password, ...url.pathname.split('/'), ...url.searchParams.values()];
}

function secretsOfDatabaseUrl(text: string): string[] {
  const url = new URL(text);
  return [url.password, url.searchParams.get('password') ?? ''];
}

const secretsOfKey = ({ secretKey }: Keypair): string[] => [bs58.encode(secretKey), secretKey.join(',')];

/** A key's bytes give way to a number, so that a line which held them as an array is still JSON. */
const maskOf = (secret: string): string => (/^[\d,]+$/.test(secret) ? '0' : HIDDEN);

/** Makes the function that takes every configured secret, and anything shaped like a key, out of a text. */
export function createScrub(settings: Settings, operator?: Keypair): Scrub {
  const secrets = [
    'BOT_TOKEN' in settings ? settings.BOT_TOKEN.split(':')[1] : undefined,
    'WEBHOOK_SECRET' in settings ? settings.WEBHOOK_SECRET : undefined,
    settings.METRICS_TOKEN,
    ...('RPC_URL' in settings ? settings.RPC_URL.flatMap(secretsOfRpcUrl) : []),
    ...[settings.DATABASE_URL, settings.REDIS_URL].flatMap((url) => (url ? secretsOfDatabaseUrl(url) : [])),
    ...[operator, settings.ACTION_IDENTITY_SECRET].flatMap((key) => (key ? secretsOfKey(key) : [])),
  ].filter((secret): secret is string => secret !== undefined && secret.length >= SHORTEST_SECRET);
  return (text) =>
    maskSecrets(
      secrets
        .reduce((rest, secret) => rest.replaceAll(secret, maskOf(secret)), text)
        .replace(/(\w:\/\/[^\s:/@"]*:)[^\s/@"]+@/g, `$1${HIDDEN}@`),
    );
}

/** Libraries hang requests, updates and query parameters on their errors, so only these fields are logged. */
function describe(error: unknown, depth = 0): unknown {
  if (typeof error !== 'object' || error === null) return error;
  const { name, message, stack, cause } = error as Partial<Error>;
  return {
    type: name,
    message: message?.split('\nparams:')[0],
    stack: stack?.split('\n').filter((line) => line.startsWith('    at ')),
    cause: depth < 3 ? describe(cause, depth + 1) : undefined,
  };
}

/** JSON lines, on standard output unless told otherwise. Log an error as `{ err }`. */
export function createLog(level: string, scrub: Scrub, destination?: DestinationStream): Logger {
  return pino({ level, base: null, serializers: { err: describe }, hooks: { streamWrite: scrub } }, destination);
}

/** The innermost cause in a few words, for a line that a person reads. */
export function reasonOf(error: unknown): string {
  const { message, code, cause } = Object(error) as { message?: string; code?: string; cause?: unknown };
  return cause ? reasonOf(cause) : message || code || String(error);
}
