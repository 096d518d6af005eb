// What a transaction paid towards the operator's fees.
import { SystemProgram } from '@solana/web3.js';
import type { Parts } from '../../parts.ts';
import { decodeInstruction, type Sale } from '../../sale/index.ts';
import type { Db } from '../../store/database.ts';
import { creditFunding } from '../../store/fundings.ts';
import { hostFeeOf } from '../hosting.ts';
import { callsOf, gainOf, historySince, type Landed, readLanded } from '../landed.ts';

const creationsIn = ({ wicket }: Parts, landed: Landed): ReturnType<typeof callsOf> =>
  callsOf(landed, wicket.programId).filter(({ data }) => decodeInstruction(data)?.name === 'saleCreate');

/** The operator's gain, whatever terms were offered, less a set-up fee that the host takes in the same wallet. */
export function feesPaidIn(services: Parts, landed: Landed): bigint {
  const operator = services.operator.publicKey;
  const gain = gainOf(landed, operator);
  const fee = hostFeeOf(services.settings);
  if (!fee?.to.equals(operator) || creationsIn(services, landed).length === 0) return gain;
  const payment = SystemProgram.transfer({ fromPubkey: operator, toPubkey: operator, lamports: fee.lamports }).data;
  const isPaid = callsOf(landed, SystemProgram.programId).some(
    ({ accounts, data }) => accounts[1]?.equals(operator) && data.equals(payment),
  );
  return isPaid ? gain - fee.lamports : gain;
}

/** The transaction that made this sale, and not an earlier one at its address, if the node's history has it. */
export async function findCreation(services: Parts, { address, createdSlot }: Sale): Promise<Landed | null> {
  const { connection } = services.wicket;
  const history = await historySince(connection, address);
  for (const { signature } of history.filter(({ slot, err }) => BigInt(slot) === createdSlot && !err).reverse()) {
    const landed = await readLanded(connection, signature);
    const creations = landed ? creationsIn(services, landed) : [];
    if (creations.some(({ accounts }) => accounts.some((key) => key.equals(address)))) return landed;
  }
  return null;
}

/** Gives the lamports that were credited, which are none if the transaction has been counted before. */
export async function creditCreation(tx: Db, services: Parts, sale: string, made: Landed | null): Promise<bigint> {
  const lamports = made ? feesPaidIn(services, made) : 0n;
  if (!made || lamports <= 0n) return 0n;
  return (await creditFunding(tx, { signature: made.signature, purse: 'fees', sale, lamports })) ? lamports : 0n;
}
