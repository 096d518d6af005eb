import type { Connection, PublicKey } from '@solana/web3.js';
import { codeFor } from '../../deploy/deployed.ts';
import { createConnection } from '../../rpc/index.ts';
import { PROGRAM_ID } from '../../sale/program.ts';
import type { StoredAccount } from './accounts.ts';
import { handleRpc } from './handler.ts';
import { Journal } from './journal.ts';
import { Ledger } from './ledger.ts';
import type { Clock } from './timeline.ts';

export { createMint, fund, mintTo, type MintOptions, type PracticeMint } from './practice.ts';

export interface ChainOptions {
  clock: Clock;
  /** Where the chain is saved between runs. Without one it lives in memory. */
  directory?: string;
  /** Where to load the program, if not at the id it was built for; `null` for a chain without it. */
  programId?: PublicKey | null;
}

/** A one-node Solana cluster in this process. A transaction is final as soon as it is sent. */
export interface LocalChain {
  /** Answers JSON-RPC; mount it at any path. */
  handle: (request: Request) => Promise<Response>;
  /** A client that calls `handle` directly, for use before any server listens. */
  connection: Connection;
  /** The chain's Unix time: the clock's, or the last saved transaction's if that is later. */
  now: () => number;
  /** Writes an account with no transaction, for state that no loaded program can make. */
  setAccount: (address: PublicKey, account: StoredAccount) => void;
  /** Loads another compiled program. */
  addProgram: (address: PublicKey, code: Uint8Array) => void;
  /** Changes what rent costs, as a cluster may. */
  setRent: (lamportsPerByte: bigint) => void;
  close: () => void;
}

/** Opens the chain saved in the directory, or a new one, and loads the current build of the program into it. */
export function openChain({ clock, directory, programId = PROGRAM_ID }: ChainOptions): LocalChain {
  const journal = directory === undefined ? undefined : new Journal(directory);
  const ledger = new Ledger(clock, journal);
  if (programId) ledger.addProgram(programId.toBase58(), codeFor(programId));
  let open = true;
  const handle = async (request: Request): Promise<Response> =>
    open ? handleRpc(ledger, request) : new Response('The local chain has stopped.', { status: 503 });
  return {
    handle,
    connection: createConnection(['http://127.0.0.1'], {
      attempts: 1,
      transport: async (url, body) => {
        const response = await handle(
          new Request(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body }),
        );
        return { status: response.status, body: await response.text() };
      },
    }),
    now: () => ledger.timeline.tip().time,
    setAccount: (address, account) => ledger.setAccount(address.toBase58(), account),
    addProgram: (address, code) => ledger.addProgram(address.toBase58(), code),
    setRent: (lamportsPerByte) => ledger.setRent(lamportsPerByte),
    close: () => {
      if (open) journal?.close();
      open = false;
    },
  };
}
