import { ComputeBudgetProgram, Transaction } from '@solana/web3.js';
import bs58 from 'bs58';
import { type FaultyRpc, startFaultyRpc } from '../support/chain-faults.ts';
import { postAs, runAction, signAndSend } from '../support/web.ts';
import { startWorld, type World } from '../support/world.ts';

let world: World;
let node: FaultyRpc;

beforeAll(async () => {
  const botRpc = async (url: string) => [(node = await startFaultyRpc(url)).url];
  world = await startWorld({ manualTicks: true, botRpc, env: { RPC_RATE: '20' } });
});
afterAll(() => world.close().then(node.stop));

async function handedOut(options = {}) {
  const sale = await world.createSale(options);
  const wallet = await world.chain.wallet();
  const url = `${world.url}/api/actions/${sale.address}/buy?amount=10`;
  const { transaction, links } = await postAs(url, wallet);
  const callBack = (signature: string) => postAs(new URL(links.next.href, url), wallet, { signature });
  return { sale, url, wallet, callBack, transaction: Transaction.from(Buffer.from(transaction, 'base64')) };
}

describe('where calls are scarce, a purchase', () => {
  test.each([
    ['that was signed as it was made is not read again', false, 0],
    ['that the wallet altered is read', true, 1],
  ])('%s', async (_, alters, reads) => {
    const { wallet, transaction, callBack } = await handedOut();
    if (alters) transaction.instructions[0] = ComputeBudgetProgram.setComputeUnitLimit({ units: 300_000 });
    const before = node.count('getTransaction');
    const receipt = await callBack(await signAndSend(world.chain.connection, wallet, transaction));
    expect(receipt.description).toMatch(/^You bought 10 WIF for 0.01 SOL/);
    expect(node.count('getTransaction') - before).toBe(reads);
  });

  test('that was signed and never sent gets no receipt', async () => {
    const { wallet, transaction, callBack } = await handedOut();
    transaction.partialSign(wallet);
    await expect(callBack(bs58.encode(transaction.signature))).rejects.toMatchObject({ status: 409 });
  });

  test('that failed is refused with its reason', async () => {
    const { sale, wallet, transaction, callBack } = await handedOut();
    await sale.act({ kind: 'pause', paused: true });
    transaction.partialSign(wallet);
    const signature = await world.chain.connection.sendRawTransaction(transaction.serialize(), { skipPreflight: true });
    await expect(callBack(signature)).rejects.toThrow(/paused/i);
  });

  test("is not vouched for by somebody else's", async () => {
    const { url, callBack } = await handedOut();
    const { signature } = await runAction(url, await world.chain.wallet(), world.chain.connection);
    await expect(callBack(signature)).rejects.toMatchObject({ status: 403 });
  });
});
