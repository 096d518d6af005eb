import type { Connection, PublicKey } from '@solana/web3.js';
import { checkProgram } from '../../deploy/deployed.ts';
import { toDecimal } from '../../sale/format.ts';
import { createConnection, type PooledConnection, RpcUnavailableError } from '../../rpc/index.ts';
import { operatorWarning, requireCluster, requireProgram } from '../checks.ts';
import { type Probe, PROBES } from './calls.ts';
import { ok, type Verdict, warning } from './finding.ts';

export const connectOnce = (urls: string[], rate?: number): PooledConnection =>
  createConnection(urls, { rate, attempts: 3, timeoutMs: 10_000, longestWaitMs: 5000 });

/** Makes the product's calls in turn, and gives why each that failed did. */
async function probe(node: PooledConnection, programId: PublicKey): Promise<Map<Probe, string>> {
  const failures = new Map<Probe, string>();
  for (const each of PROBES) {
    try {
      await each.ask(node, programId);
    } catch (error) {
      const { message } = error as Error;
      const { host } = new URL(node.rpcEndpoint);
      failures.set(each, error instanceof RpcUnavailableError ? message.replace(/^.*?: /, '') : `${host}: ${message}`);
    }
  }
  return failures;
}

function planOf({ plan, rpcEndpoint }: PooledConnection, rate?: number): string[] {
  const { host } = new URL(rpcEndpoint);
  return [
    ...(plan.mostKeys < Infinity
      ? [`${host} reads ${plan.mostKeys} accounts in a call, so a rush of buyers takes more calls.`]
      : []),
    ...(plan.intervalMs > 0 && !rate ? [`${host} limits our requests: set RPC_RATE to what its plan allows.`] : []),
  ];
}

/** Each node is asked by itself, since failing over would hide one that is dead or on another cluster. */
export async function checkNodes(urls: string[], programId: PublicKey, rate?: number): Promise<Verdict> {
  const nodes = urls.map((url) => connectOnce([url], rate));
  const clusters = await Promise.all(nodes.map(requireCluster));
  if (new Set(clusters.map(({ chainId }) => chainId)).size > 1) {
    throw new Error('The nodes of RPC_URL are on different clusters. Keep those of one.');
  }
  const found = `${clusters[0]!.name}, through ${urls.length} ${urls.length === 1 ? 'node' : 'nodes'}.`;
  const failures = await Promise.all(nodes.map((node) => probe(node, programId)));
  const unserved = PROBES.filter((each) => failures.every((failed) => failed.has(each)));
  const refusals = PROBES.flatMap((each) => {
    const reasons = failures.flatMap((failed) => failed.get(each) ?? []).join(' ');
    if (!unserved.includes(each)) return reasons ? `Not every node serves ${each.method}: ${reasons}` : [];
    return `None serves ${each.method}, so ${each.without ?? 'no sale can run'}. ${reasons}`;
  });
  const lacks = (method: string): boolean => unserved.some((each) => each.method === method);
  const findsNoTickets = lacks('getProgramAccounts') && (lacks('getSignaturesForAddress') || lacks('getTransaction'));
  if (findsNoTickets) refusals.push('With neither scans nor history, no sale can be settled or refunded.');
  if (findsNoTickets || unserved.some(({ without }) => !without)) {
    throw new Error([found, ...refusals, 'Change the plan, or add another node to RPC_URL.'].join(' '));
  }
  const remarks = [...refusals, ...nodes.flatMap((node) => planOf(node, rate))];
  return remarks.length > 0 ? warning([found, ...remarks].join(' ')) : ok(found);
}

export async function checkDeployment(connection: Connection, programId: PublicKey): Promise<Verdict> {
  await requireProgram(connection, programId);
  const { state, authority } = await checkProgram(connection, programId);
  if (state !== 'current') {
    return warning(`${programId.toBase58()} is not this release's program. Upgrade it with \`wicket deploy\`.`);
  }
  return ok(`${programId.toBase58()} is this release's. ${authority?.toBase58() ?? 'Nobody'} can upgrade it.`);
}

/** The runtime refuses a payment that leaves an empty wallet short of its own rent. */
export async function checkFeeWallet(connection: Connection, wallet: PublicKey, fee: bigint): Promise<Verdict> {
  const least = BigInt(await connection.getMinimumBalanceForRentExemption(0));
  if (BigInt(await connection.getBalance(wallet)) + fee >= least) return ok(`${wallet.toBase58()} can be paid.`);
  throw new Error(
    `SETUP_FEE is too small to open the empty FEE_WALLET, so no sale can be created. Send ${toDecimal(least, 9)} SOL to ${wallet.toBase58()}.`,
  );
}

export async function checkOperator(connection: Connection, operator: PublicKey): Promise<Verdict> {
  const lamports = await connection.getBalance(operator);
  const problem = operatorWarning(operator, lamports);
  return problem ? warning(problem) : ok(`${operator.toBase58()} has ${toDecimal(BigInt(lamports), 9)} SOL.`);
}
