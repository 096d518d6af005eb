import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { z } from 'zod';
import * as field from './ops/setting-fields.ts';

export type Env = Record<string, string | undefined>;

const common = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: field.whole(0, 65_535).default(8080),
  DATA_DIR: z.string().default('.data'),
  DATABASE_URL: field.url('postgres', 'postgresql').optional(),
  REDIS_URL: field.url('redis', 'rediss').optional(),
  PROGRAM_ID: field.address.optional(),
  OPERATOR_KEYPAIR: z.string().optional(),
  ACTION_IDENTITY_SECRET: field.secretKey.optional(),
  RPC_RATE: field.whole(1, 1e6).optional(),
  MIN_PRIORITY_FEE: field.whole(0, 100_000_000).optional(),
  MAX_PRIORITY_FEE: field.whole(0, 100_000_000).default(100_000),
  TRUSTED_PROXIES: field.subnets.optional(),
  REQUESTS_PER_MINUTE: field.whole(1, 1e9).default(12_000),
  UPDATES_PER_MINUTE: field.whole(1, 1e9).default(120),
  SALES_PER_USER: field.whole(1, 1e6).default(20),
  SELLERS: field.userIds.optional(),
  SETUP_FEE: field.lamports.optional(),
  FEE_WALLET: field.address.optional(),
  RETENTION_DAYS: field.whole(1, 36_500).default(90),
  BLOCKED: field.idsAndAddresses.optional(),
  METRICS_TOKEN: z.string().min(16, 'must be 16 characters or more').optional(),
  LOG_LEVEL: field.logLevel.default('info'),
});

const localChain = {
  HOST: field.loopbackHost.default('127.0.0.1'),
  PUBLIC_URL: field.publicUrl.optional(),
  LOG_LEVEL: field.logLevel.default('warn'),
};

const realTelegram = {
  BOT_TOKEN: field.botToken,
  TELEGRAM_API_ROOT: field.url('https', 'http').optional(),
};

const realCluster = { ...realTelegram, RPC_URL: field.rpcUrls, PUBLIC_URL: field.publicUrl };

const schema = z.discriminatedUnion('mode', [
  common.extend({ mode: z.literal('sandbox'), ...localChain }),
  common.extend({ mode: z.literal('rehearsal'), ...localChain, ...realTelegram }),
  common.extend({ mode: z.literal('polling'), ...realCluster }),
  common.extend({ mode: z.literal('webhook'), ...realCluster, WEBHOOK_SECRET: field.webhookSecret }),
]);

/** Named as in the environment. `.env.example` explains each. */
export type Settings = z.infer<typeof schema>;

function modeOf(env: Env): Settings['mode'] {
  if (env.WEBHOOK_SECRET) return 'webhook';
  if (env.RPC_URL) return 'polling';
  return env.BOT_TOKEN ? 'rehearsal' : 'sandbox';
}

/** Throws one line for each setting that is wrong or missing. No line quotes a value, as it may be a secret. */
export function readSettings(env: Env): Settings {
  const given = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, value?.trim() || undefined]));
  const parsed = schema.safeParse({ ...given, mode: modeOf(given) });
  if (!parsed.success) {
    const lines = parsed.error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`);
    throw new Error([...new Set(lines)].join('\n'));
  }
  const settings = parsed.data;
  if (settings.SETUP_FEE && !settings.FEE_WALLET) throw new Error('FEE_WALLET is missing: it is where SETUP_FEE goes.');
  if (settings.mode === 'webhook' && !settings.TELEGRAM_API_ROOT) requireWebhookUrl(new URL(settings.PUBLIC_URL));
  return { ...settings, DATA_DIR: resolve(settings.DATA_DIR) };
}

function requireWebhookUrl({ protocol, port }: URL): void {
  if (protocol === 'https:' && ['', '80', '88', '8443'].includes(port)) return;
  throw new Error('PUBLIC_URL must be https on port 443, 80, 88 or 8443: Telegram sends webhooks nowhere else.');
}

/** The environment, over the `.env` file of the working directory. */
export function withEnvFile(env: Env, path = '.env'): Env {
  return existsSync(path) ? { ...parseEnv(readFileSync(path, 'utf8')), ...env } : env;
}
