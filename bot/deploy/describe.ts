import { formatAmount, SOL } from '../sale/index.ts';
import type { DeployPlan } from './plan.ts';

const sol = (lamports: bigint): string => formatAmount(lamports, SOL);
const counted = (count: number): string => count.toLocaleString('en-US');

/** The plan and its cost, for someone about to approve it. `node` names the RPC node. */
export function describePlan(
  { action, target, codeBytes, buffer, chunks, cost, balance }: DeployPlan,
  node: string,
): string {
  const id = target.program.toBase58();
  if (action === 'none') return `${id} already runs this release's program.`;
  return [
    `${action === 'deploy' ? 'Deploy' : 'Upgrade'} ${id} through ${node}`,
    `  Code       ${counted(codeBytes)} bytes, ${counted(chunks.length)} writes${buffer === 'usable' ? ' left from an earlier run' : ''}`,
    `  Authority  ${target.authority.toBase58()}, which holds ${sol(balance)}`,
    `  Rent       ${sol(cost.rent)}, which stays in the program's accounts`,
    `  Fees       ${sol(cost.fees)} at most`,
    `  Needed     ${sol(cost.needed)} in the wallet; it keeps all but the rent and fees`,
  ].join('\n');
}
