import bs58 from 'bs58';
import { Account, LiteSvm, type FailedTransactionMetadata, type TransactionMetadata } from 'litesvm/dist/internal.js';
import type { StoredAccount } from './accounts.ts';
import { errorOf, type TransactionError } from './transaction-errors.ts';

export const SLOTS_PER_EPOCH = 432_000;
const RENT_EXEMPT_EPOCH = 2n ** 64n - 1n;

export interface InnerInstruction {
  programIdIndex: number;
  accounts: number[];
  /** Base58. */
  data: string;
  stackHeight: number;
}

/** What running a transaction came to. */
export interface Execution {
  err: TransactionError | null;
  logs: string[];
  units: number;
  /** Lamports. */
  fee: number;
  loadedBytes: number;
  inner: { index: number; instructions: InnerInstruction[] }[];
  returnData: { programId: string; data: [string, 'base64'] } | null;
}

/** A transaction that was turned away before any instruction ran. */
export const refusal = (err: TransactionError): Execution => ({
  err,
  logs: [],
  units: 0,
  fee: 0,
  loadedBytes: 0,
  inner: [],
  returnData: null,
});

function innerOf(meta: TransactionMetadata): Execution['inner'] {
  const groups = meta.innerInstructions().map((calls, index) => ({
    index,
    instructions: calls.map((call) => {
      const instruction = call.instruction();
      return {
        programIdIndex: instruction.programIdIndex(),
        accounts: [...instruction.accounts()],
        data: bs58.encode(instruction.data()),
        stackHeight: call.stackHeight(),
      };
    }),
  }));
  return groups.filter((group) => group.instructions.length > 0);
}

function executionOf(result: TransactionMetadata | FailedTransactionMetadata): Execution {
  const meta = 'err' in result ? result.meta() : result;
  // These two figures have no getter in LiteSVM's binding.
  const [, fee, loadedBytes] = /fee: (\d+), loaded_accounts_data_size: (\d+)[ })]*$/.exec(meta.toString()) ?? [];
  const returned = meta.returnData();
  const data = Buffer.from(returned.data()).toString('base64');
  return {
    err: 'err' in result ? errorOf(result) : null,
    logs: meta.logs(),
    units: Number(meta.computeUnitsConsumed()),
    fee: Number(fee),
    loadedBytes: Number(loadedBytes),
    inner: innerOf(meta),
    returnData: data ? { programId: bs58.encode(returned.programId()), data: [data, 'base64'] } : null,
  };
}

function stored(account: Account | null): StoredAccount | undefined {
  if (!account?.lamports()) return undefined;
  const data = account.data();
  return {
    lamports: account.lamports(),
    owner: bs58.encode(account.owner()),
    executable: account.executable(),
    data: Buffer.from(data.buffer, data.byteOffset, data.length),
  };
}

/** LiteSVM in plain values. It knows one blockhash and no history, so those two checks are left to the ledger. */
export class Machine {
  private readonly svm = new LiteSvm();
  /** LiteSVM's own programs and features date from this slot. */
  readonly firstSlot = Number(this.svm.getClock().slot);

  constructor() {
    this.svm.setBlockhashCheck(false);
    this.svm.setTransactionHistory(0n);
    this.svm.withNativeMints();
  }

  account(address: string): StoredAccount | undefined {
    return stored(this.svm.getAccount(bs58.decode(address)));
  }

  balance(address: string): bigint {
    return this.svm.getBalance(bs58.decode(address)) ?? 0n;
  }

  setAccount(address: string, { lamports, data, owner, executable }: StoredAccount): void {
    const account = new Account(lamports, data, bs58.decode(owner), executable, RENT_EXEMPT_EPOCH);
    this.svm.setAccount(bs58.decode(address), account);
  }

  addProgram(address: string, code: Uint8Array): void {
    this.svm.addProgram(bs58.decode(address), code);
  }

  rentFor(bytes: number): bigint {
    return this.svm.minimumBalanceForRentExemption(BigInt(bytes));
  }

  setRent(lamportsPerByte: bigint): void {
    const rent = this.svm.getRent();
    rent.lamportsPerByteYear = lamportsPerByte;
    this.svm.setRent(rent);
  }

  setClock(slot: number, time: number): void {
    const clock = this.svm.getClock();
    clock.slot = BigInt(slot);
    clock.epoch = BigInt(Math.floor(slot / SLOTS_PER_EPOCH));
    clock.leaderScheduleEpoch = clock.epoch + 1n;
    clock.unixTimestamp = BigInt(time);
    this.svm.setClock(clock);
  }

  /** `written` gives the accounts that the transaction would change. Most callers never ask, and copying them is dear. */
  simulate(wire: Uint8Array, verify: boolean): Execution & { written: () => Map<string, StoredAccount | undefined> } {
    this.svm.setSigverify(verify);
    const result = this.svm.simulateVersionedTransaction(wire);
    if ('err' in result) return { ...executionOf(result), written: () => new Map() };
    const written = () =>
      new Map(result.postAccounts().map((post) => [bs58.encode(post.address), stored(post.account())]));
    return { ...executionOf(result.meta()), written };
  }

  execute(wire: Uint8Array): Execution {
    this.svm.setSigverify(true);
    return executionOf(this.svm.sendVersionedTransaction(wire));
  }
}
