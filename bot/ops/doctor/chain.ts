import type { Connection, PublicKey } from '@solana/web3.js';
import { checkProgram } from '../../deploy/deployed.ts';
import { toDecimal } from '../../sale/format.ts';
import { createConnection } from '../../rpc/index.ts';
import { operatorWarning, requireCluster, requireProgram } from '../checks.ts';
import { ok, type Verdict, warning } from './finding.ts';

export const connectOnce = (urls: string[]): Connection => createConnection(urls, { attempts: 2, timeoutMs: 10_000 });

/** Each node is asked by itself, since failing over would hide one that is dead or on another cluster. */
export async function checkNodes(urls: string[], programId: PublicKey): Promise<Verdict> {
  const nodes = urls.map((url) => connectOnce([url]));
  const clusters = await Promise.all(nodes.map(requireCluster));
  if (new Set(clusters.map(({ chainId }) => chainId)).size > 1) {
    throw new Error('The nodes of RPC_URL are on different clusters. Keep those of one.');
  }
  const found = `${clusters[0]!.name}, through ${urls.length} ${urls.length === 1 ? 'node' : 'nodes'}.`;
  const scan = connectOnce(urls).getProgramAccounts(programId, { filters: [{ dataSize: 0 }] });
  return scan.then(
    () => ok(found),
    () => warning(`${found} None serves getProgramAccounts, so tickets are found from history, which is slower.`),
  );
}

export async function checkDeployment(connection: Connection, programId: PublicKey): Promise<Verdict> {
  await requireProgram(connection, programId);
  const { state, authority } = await checkProgram(connection, programId);
  if (state !== 'current') {
    return warning(`${programId.toBase58()} is not this release's program. Upgrade it with \`wicket deploy\`.`);
  }
  return ok(`${programId.toBase58()} is this release's. ${authority?.toBase58() ?? 'Nobody'} can upgrade it.`);
}

export async function checkOperator(connection: Connection, operator: PublicKey): Promise<Verdict> {
  const lamports = await connection.getBalance(operator);
  const problem = operatorWarning(operator, lamports);
  return problem ? warning(problem) : ok(`${operator.toBase58()} has ${toDecimal(BigInt(lamports), 9)} SOL.`);
}
