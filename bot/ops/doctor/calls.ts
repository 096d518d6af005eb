import { Keypair, type PublicKey, SystemProgram, SYSVAR_CLOCK_PUBKEY, VersionedTransaction } from '@solana/web3.js';
import { TOKEN_PROGRAM_ID } from '@solana/spl-token';
import bs58 from 'bs58';
import { type PooledConnection, RpcUnavailableError } from '../../rpc/index.ts';
import { AccountReader } from '../../sale/chain/accounts.ts';
import { compile } from '../../sale/chain/message.ts';
import { filters } from '../../sale/chain/search.ts';

/** One of the calls that the product makes. */
export interface Probe {
  method: string;
  /** What happens when no node serves it. Without this, no sale can run. */
  without?: string;
  /** It is asked about nothing that exists, so it changes nothing and its answer is small. */
  ask(node: PooledConnection, programId: PublicKey): Promise<unknown>;
}

const nobody = (): PublicKey => Keypair.generate().publicKey;
const NO_SIGNATURE = bs58.encode(Buffer.alloc(64, 1));

/** Nobody has signed it, so it can never land. */
function unsignedTransfer(): Buffer {
  const payer = nobody();
  const transfer = SystemProgram.transfer({ fromPubkey: payer, toPubkey: payer, lamports: 0 });
  return compile(payer, [transfer], { units: 1000, price: 0n });
}

const NO_RECEIPTS = 'signing links and receipts fail';

export const PROBES: Probe[] = [
  {
    method: 'getMultipleAccounts',
    ask: (node) => new AccountReader(node).read([SYSVAR_CLOCK_PUBKEY, ...Array.from({ length: 99 }, nobody)]),
  },
  { method: 'getLatestBlockhash', ask: (node) => node.getLatestBlockhashAndContext() },
  { method: 'getEpochInfo', ask: (node) => node.getEpochInfo() },
  { method: 'getMinimumBalanceForRentExemption', ask: (node) => new AccountReader(node).rentRate() },
  {
    method: 'getTokenAccountsByOwner',
    ask: (node) => new AccountReader(node).holdings(nobody(), { programId: TOKEN_PROGRAM_ID }),
  },
  {
    method: 'simulateTransaction',
    ask: (node) =>
      node.simulateTransaction(VersionedTransaction.deserialize(unsignedTransfer()), { replaceRecentBlockhash: true }),
  },
  {
    // A node that takes transactions answers with the chain's own refusal of this one.
    method: 'sendTransaction',
    ask: (node) =>
      node.sendRawTransaction(unsignedTransfer()).catch((error: unknown) => {
        if (error instanceof RpcUnavailableError) throw error;
      }),
  },
  {
    method: 'getSignatureStatuses',
    ask: (node) => node.getSignatureStatuses([NO_SIGNATURE], { searchTransactionHistory: true }),
  },
  {
    method: 'getProgramAccounts',
    without: 'tickets are found from history, which is slower',
    ask: (node, programId) => new AccountReader(node).scan(programId, filters('ticket', nobody()), () => null),
  },
  {
    method: 'getSignaturesForAddress',
    without: `${NO_RECEIPTS}, and every look at a sale is a scan`,
    ask: (node) => node.getSignaturesForAddress(nobody(), { limit: 1 }),
  },
  {
    method: 'getTransaction',
    without: NO_RECEIPTS,
    ask: (node) => node.getTransaction(NO_SIGNATURE, { maxSupportedTransactionVersion: 1 }),
  },
  {
    method: 'getRecentPrioritizationFees',
    without: 'bids do not follow the crowd: set MIN_PRIORITY_FEE',
    ask: (node) => node.getRecentPrioritizationFees({ lockedWritableAccounts: [nobody()] }),
  },
  {
    method: 'getBlocks',
    without: 'no raffle can be drawn',
    async ask(node: PooledConnection): Promise<void> {
      const slot = await node.getSlot('finalized');
      await node.getFirstAvailableBlock();
      await node.getBlocks(slot, slot, 'finalized');
    },
  },
];
