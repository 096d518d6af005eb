import { BlockList, isIP } from 'node:net';
import { Keypair, PublicKey } from '@solana/web3.js';
import bs58 from 'bs58';
import { z } from 'zod';

type Field<T> = z.ZodType<T, string>;

/** A setting that `read` turns into a value. `read` refuses it by throwing or by giving undefined. */
function field<T>(advice: string, read: (text: string) => T | undefined): Field<T> {
  return z.string(`is missing: it ${advice}`).transform((text, context) => {
    try {
      const value = read(text);
      if (value !== undefined) return value;
    } catch {
      // A parser's own message may quote the value.
    }
    context.addIssue(advice);
    return z.NEVER;
  });
}

const matching = (pattern: RegExp, advice: string): Field<string> => field(advice, (text) => pattern.exec(text)?.[0]);
const listOf = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);
const hasScheme = (text: string, schemes: string[]): boolean => schemes.includes(new URL(text).protocol.slice(0, -1));

export const whole = (min: number, max: number): Field<number> =>
  field(`must be a whole number from ${min} to ${max}`, (text) =>
    /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined,
  );

export const url = (...schemes: string[]): Field<string> =>
  field(`must be a URL that starts with ${schemes[0]}://, with any password percent-encoded`, (text) =>
    hasScheme(text, schemes) ? text.replace(/\/+$/, '') : undefined,
  );

export const rpcUrls = field('must be the https URL of an RPC node, or several with commas between', (text) => {
  const urls = listOf(text);
  return urls.length > 0 && urls.every((one) => hasScheme(one, ['https', 'http'])) ? urls : undefined;
});

export const publicUrl = field(
  'must be an https address with no path, such as https://sale.example.com (Telegram refuses a host without a dot: ' +
    'for a trial use http://127.0.0.1:8080, not localhost)',
  (text) => {
    const { origin, href, hostname, protocol } = new URL(text);
    const reachable = protocol === 'https:' ? hostname.includes('.') : protocol === 'http:' && hostname === '127.0.0.1';
    return reachable && href === `${origin}/` ? origin : undefined;
  },
);

export const subnets = field(
  'must be addresses or ranges with commas between, such as 127.0.0.1,10.0.0.0/8',
  (text) => {
    const list = new BlockList();
    for (const entry of listOf(text)) {
      const [, network = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
      const family = isIP(network) === 6 ? 'ipv6' : 'ipv4';
      if (bits) list.addSubnet(network, Number(bits), family);
      else list.addAddress(network, family);
    }
    return list;
  },
);

/** Reads a key as the Solana CLI writes it (a JSON array) or as wallets export it (base58). */
export function parseSecretKey(text: string): Keypair {
  return Keypair.fromSecretKey(
    text.startsWith('[') ? Uint8Array.from(JSON.parse(text) as number[]) : bs58.decode(text),
  );
}

export const secretKey = field('must be a secret key, in base58 or as a JSON array of 64 numbers', parseSecretKey);
export const address = field('must be a Solana address', (text) => new PublicKey(text));
export const idsAndAddresses: Field<ReadonlySet<string>> = field(
  'must be Telegram ids and Solana addresses, with commas between',
  (text) => new Set(listOf(text).map((one) => (/^-?[1-9]\d{0,15}$/.test(one) ? one : new PublicKey(one).toBase58()))),
);
export const userIds: Field<ReadonlySet<number>> = field(
  'must be numeric Telegram ids, not @names, with commas between',
  (text) => {
    const ids = listOf(text);
    return ids.length > 0 && ids.every((id) => /^[1-9]\d{0,14}$/.test(id)) ? new Set(ids.map(Number)) : undefined;
  },
);
export const lamports = field('must be an amount of SOL with a point and at most 9 decimals, such as 0.05', (text) => {
  const [, whole, fraction = ''] = /^(?=\.?\d)(\d{0,9})(?:\.(\d{1,9}))?(?: ?SOL)?$/i.exec(text) ?? [];
  return whole === undefined ? undefined : BigInt(whole + fraction.padEnd(9, '0'));
});
export const botToken = matching(
  /^\d+:[\w-]{20,}$/,
  'must be the token that @BotFather gave you, like 123456:ABC-def…',
);
export const webhookSecret = matching(/^[\w-]{16,256}$/, 'must be 16 to 256 letters, digits, _ or -');
export const loopbackHost = matching(
  /^127\.0\.0\.1$/,
  'must be 127.0.0.1 for the sandbox. Set RPC_URL to serve others',
);
export const logLevel = matching(/^(debug|info|warn|error|silent)$/, 'must be debug, info, warn, error or silent');
