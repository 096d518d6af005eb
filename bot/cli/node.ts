import type { Connection } from '@solana/web3.js';
import { whole } from '../ops/setting-fields.ts';
import { createConnection } from '../rpc/index.ts';
import type { ClientOptions } from '../sale/index.ts';
import type { Io } from './terminal.ts';

const MOST_LAMPORTS = 100_000_000;

/** One of the server's settings that means the same here. */
function setting(env: Io['env'], name: string, least: number, most: number): number | undefined {
  const text = env[name]?.trim();
  if (!text) return undefined;
  const { data, error } = whole(least, most).safeParse(text);
  if (error) throw new Error(`${name} ${error.issues[0]?.message}.`);
  return data;
}

export const connectTo = (urls: string[], env: Io['env']): Connection =>
  createConnection(urls, { rate: setting(env, 'RPC_RATE', 1, 1e6) });

export function feesOf(env: Io['env']): Pick<ClientOptions, 'minPriorityFee' | 'maxPriorityFee'> {
  const [minPriorityFee, maxPriorityFee] = ['MIN_PRIORITY_FEE', 'MAX_PRIORITY_FEE'].map((name) => {
    const lamports = setting(env, name, 0, MOST_LAMPORTS);
    return lamports === undefined ? undefined : BigInt(lamports);
  });
  return { minPriorityFee, maxPriorityFee };
}
