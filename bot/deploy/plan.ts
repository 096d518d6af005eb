import type { Chain } from '../sale/chain/index.ts';
import { roomLeft } from '../sale/chain/message.ts';
import { OPERATOR_FEE, rentOf, SIGNATURE_FEE } from '../sale/index.ts';
import { max } from '../sale/rules/math.ts';
import { holdsCode, isFree, readDeployed, type Deployed } from './deployed.ts';
import * as loader from './loader.ts';
import type { Target } from './target.ts';

/** Closing a stale buffer, opening one, extending the program, and deploying. */
const OTHER_TRANSACTIONS = 4n;

export interface Chunk {
  offset: number;
  bytes: Buffer;
}

/** What is left to do, worked out from the chain alone. Amounts are lamports. */
export interface DeployPlan {
  target: Target;
  /** `none`: the cluster has this code already. */
  action: 'deploy' | 'upgrade' | 'none';
  codeBytes: number;
  /** What an earlier run left: nothing, a buffer to go on with, or one that is of no use and will be closed. */
  buffer: 'absent' | 'usable' | 'stale';
  /** The parts of the code that the buffer lacks. */
  chunks: Chunk[];
  /** Bytes by which the program's account must grow. */
  extension: number;
  /** What the authority sends to each new account. */
  funding: { buffer: bigint; program: bigint };
  cost: {
    /** Rent that stays in the program's accounts. */
    rent: bigint;
    /** An upper estimate. */
    fees: bigint;
    /** What the wallet must hold. All but the rent and fees is back when the work is done. */
    needed: bigint;
  };
  balance: bigint;
}

function missingChunks(target: Target, code: Buffer, uploaded: Buffer = Buffer.alloc(code.length)): Chunk[] {
  const sample = Buffer.alloc(256);
  const size = sample.length + roomLeft(target.authority, [loader.writeBuffer(target, 0, sample)]);
  const chunks = Array.from({ length: Math.ceil(code.length / size) }, (_, index) => ({
    offset: index * size,
    bytes: code.subarray(index * size, (index + 1) * size),
  }));
  return chunks.filter(({ offset, bytes }) => !bytes.equals(uploaded.subarray(offset, offset + size)));
}

function actionFor(target: Target, code: Buffer, deployed: Deployed | undefined, free: boolean): DeployPlan['action'] {
  const id = target.program.toBase58();
  if (!deployed) {
    if (!free)
      throw new Error(
        `${id} holds something else, or a program that was closed. Choose another with --program-keypair.`,
      );
    if (target.programClaim) return 'deploy';
    throw new Error(
      `There is no program at ${id} to upgrade. Add --program-keypair with its key, or leave the program id out to get an address of your own.`,
    );
  }
  if (holdsCode(deployed, code)) return 'none';
  if (deployed.authority?.equals(target.authority)) return 'upgrade';
  throw new Error(
    deployed.authority
      ? `Only ${deployed.authority.toBase58()} can upgrade ${id}. Add --keypair with that key.`
      : `${id} is immutable, so it cannot be upgraded. Deploy under another id.`,
  );
}

export async function planDeploy(chain: Chain, target: Target, code: Buffer): Promise<DeployPlan> {
  const addresses = [target.authority, target.program, loader.programDataAddress(target.program), target.buffer];
  const [accounts, rate] = await Promise.all([chain.accounts.read(addresses), chain.accounts.rentRate()]);
  const [, program, programData, bufferAccount] = accounts;
  const [balance = 0n, inProgram = 0n, inProgramData = 0n, inBuffer = 0n] = accounts.map((account) =>
    BigInt(account?.lamports ?? 0),
  );
  const deployed = readDeployed(programData);
  const action = actionFor(target, code, deployed, isFree(program));

  const uploaded = isFree(bufferAccount) ? undefined : bufferAccount?.data.subarray(loader.BUFFER_HEADER_BYTES);
  const isUsable = action !== 'none' && uploaded?.length === code.length;
  const buffer = isUsable ? 'usable' : uploaded ? 'stale' : 'absent';
  const chunks = action === 'none' ? [] : missingChunks(target, code, isUsable ? uploaded : undefined);
  const growth = code.length - (deployed?.code.length ?? code.length);
  const extension = growth > 0 ? Math.max(growth, loader.SMALLEST_EXTENSION_BYTES) : 0;

  const bufferRent = rentOf(rate, loader.BUFFER_HEADER_BYTES + code.length);
  const dataRent = rentOf(rate, loader.PROGRAM_DATA_HEADER_BYTES + (deployed?.code.length ?? code.length) + extension);
  const funding = {
    buffer: max(0n, bufferRent - (buffer === 'stale' ? 0n : inBuffer)),
    program: max(0n, rentOf(rate, loader.PROGRAM_ACCOUNT_BYTES) - inProgram),
  };
  const rent = max(0n, dataRent - inProgramData) + funding.program;
  const fees = (BigInt(chunks.length) + OTHER_TRANSACTIONS) * OPERATOR_FEE + SIGNATURE_FEE;
  // A first deployment moves the buffer's rent into the program; an upgrade holds both at once.
  const peak = rent + (action === 'upgrade' ? bufferRent : 0n) - inBuffer;
  const cost =
    action === 'none'
      ? { rent: 0n, fees: 0n, needed: 0n }
      : { rent, fees, needed: max(0n, peak) + fees + rentOf(rate, 0) };
  return { target, action, codeBytes: code.length, buffer, chunks, extension, funding, cost, balance };
}
