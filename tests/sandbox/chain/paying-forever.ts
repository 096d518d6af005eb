// A process to kill: it pays a wallet one SOL at a time, and prints each signature once it is confirmed.
import { openChain } from '../../../bot/sandbox/chain/index.ts';
import { PublicKey } from '@solana/web3.js';

const [directory, wallet] = process.argv.slice(2);
const { connection } = openChain({ directory, programId: null, clock: { now: () => Date.now() / 1000 } });
for (;;) {
  const signature = await connection.requestAirdrop(new PublicKey(wallet), 1e9);
  await new Promise((written) => process.stdout.write(`${signature}\n`, written));
}
