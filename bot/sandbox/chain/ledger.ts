import { randomBytes } from 'node:crypto';
import bs58 from 'bs58';
import { AccountIndex, decimalsOf, holdingOf, type StoredAccount } from './accounts.ts';
import { History, type Balances, type Landed } from './history.ts';
import { afterChange, changeOf, type Change, type Journal } from './journal.ts';
import { Machine, refusal, type Execution } from './machine.ts';
import { invalidParams } from './rpc-error.ts';
import { Timeline, type Clock, type Genesis } from './timeline.ts';
import { describeError } from './transaction-errors.ts';
import { memoOf, type Submitted } from './wire.ts';

export interface Simulation extends Execution {
  /** An account as the transaction would leave it. */
  account: (address: string) => StoredAccount | undefined;
}

/** The local chain's state: it runs transactions, remembers them, and saves their effects. */
export class Ledger {
  readonly index = new AccountIndex();
  readonly history = new History();
  readonly genesis: Genesis;
  readonly timeline: Timeline;
  private readonly machine = new Machine();
  /** The machine's own programs, which most transactions name and which are too large to copy out each time. */
  private readonly programs = new Map<string, StoredAccount>();

  constructor(
    clock: Clock,
    private readonly journal?: Journal,
  ) {
    const saved = this.replay();
    this.genesis = saved.genesis ?? { hash: bs58.encode(randomBytes(32)), time: Math.floor(clock.now()) };
    if (!saved.genesis) journal?.append({ genesis: this.genesis });
    this.timeline = new Timeline(this.genesis, this.machine.firstSlot, this.history, clock);
    this.timeline.reach(saved.time);
  }

  /** Programs and sysvars come from the machine; the Clock sysvar is brought up to date first. */
  readonly account = (address: string): StoredAccount | undefined => {
    if (address.startsWith('SysvarC1ock')) this.setClock(0);
    const known = this.index.get(address) ?? this.programs.get(address);
    if (known) return known;
    const account = this.machine.account(address);
    if (account?.executable) this.programs.set(address, account);
    return account;
  };

  rentFor(bytes: number): bigint {
    return this.machine.rentFor(bytes);
  }

  /** For this run only. */
  setRent(lamportsPerByte: bigint): void {
    this.machine.setRent(lamportsPerByte);
  }

  /** Loads a program for this run only, in place of any saved one at that address. */
  addProgram(address: string, code: Uint8Array): void {
    this.machine.addProgram(address, code);
  }

  /** Writes an account with no transaction. */
  setAccount(address: string, account: StoredAccount): void {
    this.machine.setAccount(address, account);
    const changes = this.collect([address]);
    this.journal?.append({ changes });
  }

  simulate(transaction: Submitted, checks: { signatures: boolean; blockhash: boolean }): Simulation {
    const refused = checks.blockhash ? this.refuse(transaction) : undefined;
    if (refused) return { ...refused, account: this.account };
    this.setClock(1);
    const { written, ...execution } = this.machine.simulate(transaction.wire, checks.signatures);
    let accounts: ReturnType<typeof written> | undefined;
    const account = (address: string): StoredAccount | undefined =>
      (accounts ??= written()).has(address) ? accounts.get(address) : this.account(address);
    return { ...this.asValidatorReports(transaction, execution), account };
  }

  /** Runs a transaction in a slot of its own. One that cannot even pay its fee leaves no trace, as on a cluster. */
  execute(transaction: Submitted): Execution {
    const refused = this.refuse(transaction);
    if (refused) return refused;
    const { signature, wire, keys, loaded, message } = transaction;
    const before = this.balances(keys);
    const { slot, time } = this.setClock(1);
    const execution = this.asValidatorReports(transaction, this.machine.execute(wire));
    const payer = keys[0]!;
    if (execution.err && this.machine.balance(payer) === (this.index.get(payer)?.lamports ?? 0n)) return execution;

    const changes = this.collect(keys.filter((_, index) => message.isAccountWritable(index)));
    const after = this.balances(keys);
    const landed: Landed = {
      ...execution,
      ...{ signature, slot, time, keys, loaded, before, after },
      wire: wire.toString('base64'),
      memo: memoOf(transaction),
    };
    this.journal?.append({ changes, transaction: landed });
    this.history.add(landed);
    return execution;
  }

  /** Lamports and tokens of these accounts: as they are, or as `read` gives them. */
  balances(keys: string[], read = this.account): Balances {
    const accounts = keys.map(read);
    const tokens = accounts.flatMap((account, accountIndex) => {
      const holding = holdingOf(account);
      const decimals = holding && decimalsOf(read(holding.mint));
      if (!account || !holding || decimals === undefined) return [];
      return [{ ...holding, accountIndex, programId: account.owner, amount: String(holding.amount), decimals }];
    });
    return { lamports: accounts.map((account) => Number(account?.lamports ?? 0)), tokens };
  }

  /** Where LiteSVM's account of a transaction that could not start differs from a validator's. */
  private asValidatorReports({ message, keys }: Submitted, execution: Execution): Execution {
    const { err } = execution;
    if (typeof err === 'object' && err && 'DuplicateInstruction' in err)
      throw invalidParams(`invalid transaction: ${describeError(err)}`);
    if (err === 'AccountNotFound') return { ...execution, fee: 0 };
    const lacksProgram =
      err === 'InvalidProgramForExecution' &&
      message.compiledInstructions.some(({ programIdIndex }) => !this.account(keys[programIdIndex]!));
    return lacksProgram ? { ...execution, err: 'ProgramAccountNotFound' } : execution;
  }

  private refuse({ signature, message }: Submitted): Execution | undefined {
    if (!this.timeline.accepts(message.recentBlockhash)) return refusal('BlockhashNotFound');
    return this.history.find(signature) && refusal('AlreadyProcessed');
  }

  private setClock(slotsAhead: number): { slot: number; time: number } {
    const { slot, time } = this.timeline.tip();
    this.machine.setClock(slot + slotsAhead, time);
    return { slot: slot + slotsAhead, time };
  }

  /** Copies these accounts from the machine into the index, and says how they changed. */
  private collect(addresses: string[]): Change[] {
    return addresses.flatMap((address) => {
      const [before, after] = [this.index.get(address), this.machine.account(address)];
      this.index.set(address, after);
      return this.journal ? [changeOf(address, before, after)] : [];
    });
  }

  private replay(): { genesis?: Genesis; time: number } {
    let genesis: Genesis | undefined;
    let latest = { slot: this.machine.firstSlot, time: 0 };
    for (const { changes = [], transaction, ...entry } of this.journal?.read() ?? []) {
      genesis ??= entry.genesis;
      for (const change of changes) this.index.set(change.address, afterChange(this.index.get(change.address), change));
      if (transaction) this.history.add(transaction);
      latest = transaction ?? latest;
    }
    this.machine.setClock(latest.slot, latest.time);
    // A program loads from its data account, which must be there first.
    const programsLast = this.index.all().sort(([, a], [, b]) => Number(a.executable) - Number(b.executable));
    for (const [address, account] of programsLast) this.machine.setAccount(address, account);
    return { genesis, time: latest.time };
  }
}
