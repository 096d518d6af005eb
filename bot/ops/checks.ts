import type { Connection, PublicKey } from '@solana/web3.js';
import { type Api, GrammyError, HttpError } from 'grammy';
import type { UserFromGetMe } from 'grammy/types';
import { toDecimal } from '../sale/format.ts';
import { type Cluster, identifyCluster } from './cluster.ts';
import { reasonOf } from './log.ts';

/** 0.01 SOL. Sellers fund their own sales' fees, so the operator itself needs little. */
export const LOW_OPERATOR_LAMPORTS = 10_000_000;

/** Telegram could not be asked, which says nothing about the token. */
export class TelegramAwayError extends Error {}

export async function requireBot(api: Api): Promise<UserFromGetMe> {
  return api.getMe().catch((error: unknown) => {
    if (error instanceof GrammyError && [401, 404].includes(error.error_code)) {
      throw new Error('Telegram does not accept BOT_TOKEN. Copy it again from @BotFather.');
    }
    const reason = reasonOf(error instanceof HttpError ? error.error : error);
    throw new TelegramAwayError(`Cannot reach Telegram (${reason}). Check the network and TELEGRAM_API_ROOT.`);
  });
}

export async function requireCluster(connection: Connection): Promise<Cluster> {
  return identifyCluster(connection).catch((error: unknown) => {
    throw new Error(`Cannot reach the cluster: check RPC_URL. ${reasonOf(error)}`);
  });
}

export async function requireProgram(connection: Connection, programId: PublicKey): Promise<void> {
  if ((await connection.getAccountInfo(programId))?.executable) return;
  throw new Error(
    `This cluster has no program at ${programId.toBase58()}. Run \`wicket deploy\` and set PROGRAM_ID to what it prints.`,
  );
}

/** What to tell the person who runs the bot, if the operator is short of SOL. */
export function operatorWarning(operator: PublicKey, lamports: number): string | undefined {
  if (lamports >= LOW_OPERATOR_LAMPORTS) return undefined;
  const balance = lamports === 0 ? 'no SOL' : `only ${toDecimal(BigInt(lamports), 9)} SOL`;
  return `The operator has ${balance}, so new sales may be refused and jobs may stall. Send 0.05 SOL to ${operator.toBase58()}.`;
}
