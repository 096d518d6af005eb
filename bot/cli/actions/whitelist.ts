import { PublicKey } from '@solana/web3.js';
import pLimit from 'p-limit';
import { checkAccount } from '../../input/address.ts';
import type { ListedWallet, ListProblem } from '../../input/list/types.ts';
import { explain } from '../../input/reading.ts';
import { type Entry, formatAmount, Refusal, SOL, ticketRent, tierIndex, toDecimal } from '../../sale/index.ts';
import type { Cli } from '../context.ts';
import { counted } from '../help.ts';
import { describeList, readListFile } from '../list-file.ts';
import { isMultisig, propose } from '../multisig.ts';
import { failIfBlocked, printSent } from '../report/result.ts';
import { addressArgument, amountArgument, inBatches, openSession, type Session } from '../session.ts';

const ACCOUNTS_PER_CALL = 100;
const CALLS_AT_ONCE = 4;

const proposeAdding = ({ cli, wicket, view, wallet }: Session, entries: Entry[]): Promise<never> =>
  propose(cli, wicket, { sale: view.sale.address, drafts: wicket.draftAdd(view, wallet, entries) });

export async function addUser(
  cli: Cli,
  sale: string,
  walletText: string,
  flags: { tier?: string; limit?: string },
): Promise<void> {
  const session = await openSession(cli, sale, 'seller or operator');
  const { wicket, view } = session;
  const wallet = await addressArgument(wicket, walletText, 'wallet', 'Wallet');
  const limit = flags.limit === undefined ? null : amountArgument(flags.limit, view.token, '--limit');
  const entries = [{ wallet, limit, tier: tierIndex(view.sale, flags.tier) }];
  if (isMultisig(cli)) return proposeAdding(session, entries);
  const result = await wicket.addWallets(view, await cli.keypair(), entries);
  const [signature] = result.signatures;
  if (!signature) throw new Refusal(result.blocked[0]?.code ?? 'alreadyRegistered', result.blocked[0]?.reason);
  printSent(session, signature, `Added ${wallet.toBase58()}.`, { wallet });
}

/** Sorts listed addresses into wallets, and lines that hold a token account, a mint or the like. */
async function checkWallets({ wicket, view }: Session, listed: ListedWallet[], defaultTier: number) {
  const { sale, token } = view;
  const starts = Array.from(
    { length: Math.ceil(listed.length / ACCOUNTS_PER_CALL) },
    (_, at) => at * ACCOUNTS_PER_CALL,
  );
  const checked = await pLimit(CALLS_AT_ONCE).map(starts, async (start) => {
    const group = listed
      .slice(start, start + ACCOUNTS_PER_CALL)
      .map((each) => ({ ...each, wallet: new PublicKey(each.address) }));
    const accounts = await wicket.connection.getMultipleAccountsInfo(group.map(({ wallet }) => wallet));
    return group.map(({ wallet, line, limit, tier }, at): Entry | ListProblem => {
      const reading = checkAccount('wallet', wallet, accounts[at] ?? null);
      if (reading.kind !== 'value') return { line, message: explain(reading) };
      return {
        wallet,
        tier: tier && sale.tiers.length > 1 ? tierIndex(sale, tier) : defaultTier,
        limit: limit ? amountArgument(limit, token) : null,
      };
    });
  });
  const all = checked.flat();
  return { entries: all.filter((each) => 'wallet' in each), problems: all.filter((each) => 'line' in each) };
}

async function readImport(session: Session, file: string, tierName?: string) {
  const { sale, token } = session.view;
  const defaultTier = tierIndex(sale, tierName);
  const tiers = sale.tiers.length > 1 ? sale.tiers.map(({ name }) => name) : undefined;
  const list = await readListFile(session.cli, file, { decimals: token.decimals, symbol: token.symbol, tiers });
  const { entries, problems: notWallets } = await checkWallets(session, list.wallets, defaultTier);
  const problems = [...list.problems, ...notWallets].sort((a, b) => a.line - b.line);
  session.cli.note(describeList({ ...list, wallets: entries, problems }));
  if (entries.length === 0) throw new Error('The list has no wallet that can be added.');
  return { entries, problems };
}

export async function importUsers(cli: Cli, sale: string, file: string, tierName?: string): Promise<void> {
  if (file === '-' && cli.asks()) {
    throw new Error('No question can be answered after a list pasted on the terminal. Give a file, or add --yes.');
  }
  const session = await openSession(cli, sale, 'seller or operator');
  const { wicket, view } = session;
  const { entries, problems } = await readImport(session, file, tierName);
  const plan = await wicket.planAdd(view, entries);
  if (plan.blocked.length > 0) {
    const reasons = [...new Set(plan.blocked.map(({ reason }) => reason))].join(' ');
    cli.note(`${counted(plan.blocked.length, 'wallet')} cannot be added. ${reasons}`);
  }
  if (plan.entries.length > 0) {
    const cost = `${formatAmount(plan.rent, SOL)} of rent, which comes back, and transaction fees`;
    cli.note(`Adding ${counted(plan.entries.length, 'wallet')} costs ${cost}.`);
    await cli.confirm('Go ahead?');
  }
  if (isMultisig(cli)) return proposeAdding(session, plan.entries);

  const signer = await cli.keypair();
  const result = await inBatches(cli, (options) => wicket.addWallets(view, signer, plan.entries, options));
  const present = plan.present.length + result.present.length;
  const blocked = [...plan.blocked, ...result.blocked];
  const rent = toDecimal(ticketRent(view, view.sale) * BigInt(result.done), SOL.decimals);
  cli.print(
    { sale: view.sale.address, added: result.done, present, rent, problems, blocked, signatures: result.signatures },
    `Added ${counted(result.done, 'wallet')}.${present > 0 ? ` Already on the whitelist: ${present}.` : ''}`,
  );
  failIfBlocked(blocked);
}
