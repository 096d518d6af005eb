import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { LangErrorCode } from '@coral-xyz/anchor';
import { PublicKey, SystemProgram, Transaction, type TransactionInstruction } from '@solana/web3.js';
import { LiteSvm } from 'litesvm/dist/internal.js';
import { programPath } from '../../../bot/assets.ts';
import { idl, PROGRAM_ID } from '../../../bot/sale/program.ts';
import { errorOf } from '../../../bot/sandbox/chain/transaction-errors.ts';

export const SOL = 1_000_000_000n;
/** Lamports a byte: what the machine starts with, and what the network may go back to. */
export const [LOW_RENT, HIGH_RENT] = [5080n, 6960n];
export const DAY = 86_400;
export const U64_MAX = 2n ** 64n - 1n;

const TOKEN_ERRORS = {
  1: 'insufficientFunds',
  4: 'ownerMismatch',
  17: 'frozen',
  36: 'noMemo',
  37: 'nonTransferable',
  67: 'paused',
};

/** The program's error in camelCase, Anchor's or the runtime's in PascalCase, or another program's with a prefix. */
function nameOf(failure) {
  const error = errorOf(failure);
  if (typeof error === 'string') return error;
  if (!('InstructionError' in error)) return Object.keys(error)[0];
  const cause = error.InstructionError[1];
  if (typeof cause === 'string') return cause;
  const logs = failure.meta().logs();
  const culprit = logs.find((line) => line.includes(' failed: '));
  if (culprit.startsWith('Program Token')) return `token:${TOKEN_ERRORS[cause.Custom] ?? cause.Custom}`;
  if (!culprit.includes(PROGRAM_ID.toBase58())) return `system:${cause.Custom}`;
  const own = idl.errors.find(({ code }) => code === cause.Custom)?.name;
  return own ?? Object.keys(LangErrorCode).find((name) => LangErrorCode[name] === cause.Custom);
}

/**
 * The compiled program in LiteSVM. An account has signed when an instruction says so, and an outsider pays every
 * fee, so balances change only by what the program does.
 */
class Vm {
  #svm = new LiteSvm();
  #keys = 0;
  #payer: PublicKey;

  constructor() {
    this.#svm.setSigverify(false);
    this.#svm.setBlockhashCheck(false);
    this.#svm.setTransactionHistory(0n);
    this.#svm.withNativeMints();
    this.#svm.addProgram(PROGRAM_ID.toBytes(), readFileSync(programPath()));
    this.#payer = this.address();
    this.#svm.airdrop(this.#payer.toBytes(), 900_000n * SOL);
  }

  address() {
    return new PublicKey(createHash('sha256').update(`key ${this.#keys++}`).digest());
  }

  /** A gift from the outsider. */
  give(toPubkey, lamports) {
    this.send(SystemProgram.transfer({ fromPubkey: this.#payer, toPubkey, lamports }));
  }

  wallet(lamports = SOL) {
    const address = this.address();
    this.give(address, lamports);
    return address;
  }

  get outsider() {
    return this.#payer;
  }

  /** Sends one transaction, and returns `ok` or the name of its error. */
  attempt(...instructions: TransactionInstruction[]) {
    const transaction = new Transaction({ feePayer: this.#payer, recentBlockhash: PublicKey.default.toBase58() });
    const message = transaction.add(...instructions).compileMessage();
    const signers = message.header.numRequiredSignatures;
    const wire = Buffer.concat([Buffer.of(signers), Buffer.alloc(64 * signers), message.serialize()]);
    const result = this.#svm.sendLegacyTransaction(wire);
    return 'err' in result ? nameOf(result) : 'ok';
  }

  send(...instructions: TransactionInstruction[]) {
    const result = this.attempt(...instructions);
    if (result !== 'ok') throw new Error(`The transaction failed: ${result}`);
  }

  get clock() {
    const { unixTimestamp, slot, epoch } = this.#svm.getClock();
    return { now: Number(unixTimestamp), slot: Number(slot), epoch };
  }

  /** Moves to the next slot, at this time. */
  at(time, epochsLater = 0n) {
    const clock = this.#svm.getClock();
    clock.unixTimestamp = BigInt(time);
    clock.slot += 1n;
    clock.epoch += epochsLater;
    this.#svm.setClock(clock);
  }

  account(address) {
    const found = this.#svm.getAccount(address.toBytes());
    if (!found?.lamports()) return null;
    const [lamports, owner] = [Number(found.lamports()), new PublicKey(found.owner())];
    return { lamports, owner, data: Buffer.from(found.data()), executable: found.executable() };
  }

  lamports(address) {
    return this.#svm.getBalance(address.toBytes()) ?? 0n;
  }

  /** The balance of a token account, or nothing if there is none. */
  tokens(address) {
    const data = this.account(address)?.data;
    return data?.length ? data.readBigUInt64LE(64) : 0n;
  }

  /** The rate is the whole machine's, so a test that changes it puts it back. */
  setRent(lamportsPerByte) {
    const rent = this.#svm.getRent();
    rent.lamportsPerByteYear = lamportsPerByte;
    this.#svm.setRent(rent);
  }

  rent(bytes) {
    return this.#svm.minimumBalanceForRentExemption(BigInt(bytes));
  }
}

/** One per test file. Each test makes its own sale, tokens and wallets in it. */
export const vm = new Vm();

/** The same instruction with one account's place changed: another address, or other flags. */
export function altered(instruction, account, change) {
  const patch = change instanceof PublicKey ? { pubkey: change } : change;
  if (!instruction.keys.some(({ pubkey }) => pubkey.equals(account))) throw new Error('No such account is named.');
  return {
    ...instruction,
    keys: instruction.keys.map((key) => (key.pubkey.equals(account) ? { ...key, ...patch } : key)),
  };
}

/** Deriving an address takes longer than running the program, so each is worked out once. */
export function remembered(derive) {
  const known = new Map();
  return (key) => known.get(key) ?? known.set(key, derive(key)).get(key);
}

export const expectRefusal = (instruction, error) => expect(vm.attempt(instruction)).toBe(error);

/** By how much each reading rises across an action. */
export function gains(readings, action) {
  const before = readings();
  action();
  return readings().map((after, index) => after - before[index]);
}
