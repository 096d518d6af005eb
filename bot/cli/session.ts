import { type PublicKey, SYSVAR_CLOCK_PUBKEY } from '@solana/web3.js';
import { readAmount } from '../input/amount.ts';
import { type AddressRole, checkAccount, readAddress } from '../input/address.ts';
import { valueOf } from '../input/reading.ts';
import { type Currency, type Draft, type SaleView, type Step, WicketClient, type WorkOptions } from '../sale/index.ts';
import type { Cli } from './context.ts';
import { isMultisig, propose } from './multisig.ts';
import { feesOf } from './node.ts';

/** The clock account has the slot, the epoch's start, the epoch and the next epoch before the time. */
const CLOCK_TIME_OFFSET = 32;

const STEP_LABELS: Record<Step, string> = {
  add: 'Adding',
  preload: 'Preloading',
  remove: 'Burning',
  tally: 'Tallying',
  resolve: 'Fixing the outcome',
  settle: 'Settling',
  release: 'Releasing',
  sweep: 'Sweeping',
  unsold: 'Returning unsold tokens',
  budget: 'Returning the budget',
};

export const connect = async (cli: Cli): Promise<WicketClient> =>
  new WicketClient(await cli.connection(), { programId: await cli.programId(), ...feesOf(cli.io.env) });

/** The chain's own time, by which every phase is judged. */
export async function chainTime({ connection }: WicketClient): Promise<number> {
  const clock = await connection.getAccountInfo(SYSVAR_CLOCK_PUBKEY);
  if (!clock) throw new Error('The RPC node has no clock account. Check --url.');
  return Number(clock.data.readBigInt64LE(CLOCK_TIME_OFFSET));
}

export const amountArgument = (text: string, unit: Currency, subject = 'Amount', allowZero = false): bigint =>
  valueOf(readAmount(text, { decimals: unit.decimals, symbol: unit.symbol, source: 'plain', allowZero }), subject);

/** Reads an address, and checks that the account there is of the kind wanted. */
export async function addressArgument(
  wicket: WicketClient,
  text: string,
  role: AddressRole,
  subject: string,
): Promise<PublicKey> {
  const address = valueOf(readAddress(text), subject);
  return valueOf(checkAccount(role, address, await wicket.connection.getAccountInfo(address)), subject);
}

async function findSale(wicket: WicketClient, address: PublicKey): Promise<SaleView> {
  const view = await wicket.findSale(address);
  if (view) return view;
  if (checkAccount('mint', address, await wicket.connection.getAccountInfo(address)).kind !== 'value') {
    throw new Error(
      `There is no sale or mint at ${address.toBase58()}. The sale may be closed, or on another network or program.`,
    );
  }
  const [sale, ...others] = await wicket.listSales({ mint: address });
  if (!sale) throw new Error('That mint has no sale on this network and program.');
  if (others.length === 0) return wicket.getSale(sale.address);
  const lines = [sale, ...others].map((each) => `  ${each.address.toBase58()} by ${each.seller.toBase58()}`);
  throw new Error(`That mint has ${lines.length} sales. Give the address of one:\n${lines.join('\n')}`);
}

/** The sale that a command is about. */
export interface OpenSale {
  cli: Cli;
  wicket: WicketClient;
  view: SaleView;
}

export interface Session extends OpenSale {
  /** Whom the command acts as. Work that anyone may do is signed by `cli.keypair()` even when this is a vault. */
  wallet: PublicKey;
}

/** Finds the sale that `<sale>` names. It needs no wallet. */
export async function openSale(cli: Cli, sale: string): Promise<OpenSale> {
  const address = valueOf(readAddress(sale), 'Sale');
  const wicket = await connect(cli);
  return { cli, wicket, view: await findSale(wicket, address) };
}

/** Finds the sale and loads the wallet, which must be one that `may` sign. */
export async function openSession(
  cli: Cli,
  saleText: string,
  may: 'anyone' | 'seller' | 'seller or operator',
): Promise<Session> {
  const wallet = await cli.wallet();
  const open = await openSale(cli, saleText);
  const { seller, operator } = open.view.sale;
  const isOperator = may === 'seller or operator' && operator?.equals(wallet);
  if (may === 'anyone' || isOperator || seller.equals(wallet)) return { ...open, wallet };
  throw new Error(
    `Only the ${may} can do this. The seller is ${seller.toBase58()}, and this wallet is ${wallet.toBase58()}.`,
  );
}

/**
 * Sends a draft. With a `statement` it asks first, once a simulation has shown that there is something to agree to.
 * For a multisig it prints the draft instead, and ends the command.
 */
export async function submit(
  { cli, wicket, view }: Pick<Session, 'cli' | 'wicket'> & { view: { sale: { address: PublicKey } } },
  draft: Draft & { more?: boolean },
  statement?: string,
): Promise<string> {
  if (isMultisig(cli)) {
    const next = draft.more ? 'Run this command again once that is executed.' : undefined;
    return propose(cli, wicket, { sale: view.sale.address, drafts: [draft], statement, next });
  }
  if (statement) {
    await wicket.prepare(draft);
    await cli.confirm(`${statement}\nGo ahead?`);
  }
  return wicket.send(await cli.keypair(), draft);
}

/** Runs batches of transactions with a progress bar for each step. */
export const inBatches = <T>(cli: Cli, work: (options: WorkOptions) => Promise<T>): Promise<T> =>
  cli.progress('Working', (report) =>
    work({ onProgress: ({ step, done, total }) => report(done, total, STEP_LABELS[step]) }),
  );
