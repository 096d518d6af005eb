import { isNull } from 'drizzle-orm';
import type { Parts } from '../parts.ts';
import { sales } from '../store/schema/sales.ts';
import { getValue, setValue } from '../store/values.ts';

interface Deployment {
  chainId: string;
  programId: string;
  operator: string;
}

const KEY = 'deployment';

/**
 * Refuses to take over a database's sales with the wrong cluster, program or key. On another cluster they would all
 * look closed, and a replica that made a key of its own could operate none of them.
 */
export async function requireSameDeployment({ db, cluster, wicket, operator, settings }: Parts): Promise<void> {
  const now = {
    chainId: cluster.chainId,
    programId: wicket.programId.toBase58(),
    operator: operator.publicKey.toBase58(),
  };
  const before = (await getValue<Deployment>(db, KEY)) ?? now;
  const hasMoved = before.chainId !== now.chainId || before.programId !== now.programId;
  if (hasMoved && (await db.$count(sales, isNull(sales.closedAt))) > 0) {
    throw new Error(
      `This database has open sales of the program ${before.programId} on the cluster ${before.chainId}. ` +
        'Put RPC_URL and PROGRAM_ID back, or use another DATA_DIR or DATABASE_URL.',
    );
  }
  if (before.operator !== now.operator && !settings.OPERATOR_KEYPAIR) {
    throw new Error(`This database was run by the operator ${before.operator}. Set OPERATOR_KEYPAIR to that key.`);
  }
  await setValue(db, KEY, now);
}
