import { jest } from '@jest/globals';
import { SystemProgram } from '@solana/web3.js';
import { createConnection } from '../../bot/rpc/index.ts';
import { OutcomeUnknown, WicketClient } from '../../bot/sale/index.ts';
import { startFaultyRpc } from '../support/chain-faults.ts';
import { startChain } from '../support/chain.ts';
import { until } from '../support/world.ts';

test('a node that neither lands a transaction nor moves on is given up on, and nothing is signed twice', async () => {
  const chain = await startChain();
  const rpc = await startFaultyRpc(chain.url);
  const wallet = await chain.wallet();
  const transfer = SystemProgram.transfer({ fromPubkey: wallet.publicKey, toPubkey: wallet.publicKey, lamports: 1 });
  const dropped = rpc.dropTransactions();
  const outcome = new WicketClient(createConnection([rpc.url])).send(wallet, [transfer]).catch((error) => error);
  try {
    await until('it is sent', () => dropped.strikes > 0);
    const now = performance.now.bind(performance);
    jest.spyOn(performance, 'now').mockImplementation(() => now() + 151_000);
    expect(await outcome).toBeInstanceOf(OutcomeUnknown);
    expect(rpc.count('simulateTransaction')).toBe(1);
  } finally {
    jest.restoreAllMocks();
    await Promise.all([rpc.stop(), chain.stop()]);
  }
});
