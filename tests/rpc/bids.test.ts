import { ComputeBudgetInstruction, type Keypair, SystemProgram, Transaction } from '@solana/web3.js';
import { createConnection } from '../../bot/rpc/index.ts';
import { type ClientOptions, WicketClient } from '../../bot/sale/index.ts';
import { type FaultyRpc, startFaultyRpc } from '../support/chain-faults.ts';
import { assembleCast, openSale, TOKEN } from '../support/chain-stories.ts';
import { startChain, type TestChain } from '../support/chain.ts';
import { keypairFile, wicket as command } from '../support/cli.ts';
import { refusal } from '../support/providers.ts';
import { signAndSend } from '../support/web.ts';
import { until } from '../support/world.ts';

let chain: TestChain;
let node: FaultyRpc;
let sale: Awaited<ReturnType<typeof openSale>>;
let buyer: Keypair;

beforeAll(async () => void (chain = await startChain()));
beforeEach(async () => {
  node = await startFaultyRpc(chain.url);
  sale = await openSale(await assembleCast(chain), new WicketClient(chain.connection));
  buyer = await chain.wallet();
});
afterEach(() => node.stop());
afterAll(() => chain.stop());

const client = (options?: ClientOptions) => new WicketClient(createConnection([node.url]), options);

function bidIn(base64: string) {
  const [limit, bid] = Transaction.from(Buffer.from(base64, 'base64')).instructions;
  const price = BigInt(ComputeBudgetInstruction.decodeSetComputeUnitPrice(bid).microLamports);
  const units = BigInt(ComputeBudgetInstruction.decodeSetComputeUnitLimit(limit).units);
  return { price, lamports: (price * units + 999_999n) / 1_000_000n };
}

async function purchaseFor(wicket: WicketClient, wallet = buyer) {
  return wicket.prepare(wicket.draftPurchase(...(await sale.standing(wallet)), TOKEN));
}

/** A validator keeps fees by the accounts that transactions write. Gives the lists that it was asked about. */
async function crowdTheVault() {
  const { vault } = (await sale.view()).sale;
  const asked: string[][] = [];
  node.add({ methods: ['getRecentPrioritizationFees'] }, ({ params: [keys = []] }) => {
    asked.push(keys);
    return { result: [{ slot: 1, prioritizationFee: keys.includes(String(vault)) ? 500_000 : 0 }] };
  });
  return asked;
}

/** Gives the distinct transactions that are sent from now on. */
function watchSends() {
  const sent = new Set<string>();
  node.add({ methods: ['sendTransaction'] }, (call, next) => (sent.add(call.params[0]), next(call)));
  return sent;
}

test('a purchase bids the price of the accounts that it writes and shares, and a crowd shares one quote', async () => {
  const asked = await crowdTheVault();
  const wicket = client();
  for (const wallet of [buyer, await chain.wallet(), await chain.wallet()]) {
    expect(bidIn(await purchaseFor(wicket, wallet)).price).toBe(500_000n);
  }
  const { ledger, vault } = (await sale.view()).sale;
  expect([...new Set(asked.map((keys) => keys.toSorted().join()))]).toEqual([
    [ledger, vault].map(String).sort().join(),
  ]);
});

test('the bid is at least the least, and never over the cap', async () => {
  expect(bidIn(await purchaseFor(client({ minPriorityFee: 20_000n }))).lamports - 20_000n).toBeLessThanOrEqual(1n);
  expect(bidIn(await purchaseFor(client({ minPriorityFee: 20_000n }))).lamports).toBeGreaterThanOrEqual(20_000n);
  await crowdTheVault();
  expect(bidIn(await purchaseFor(client({ minPriorityFee: 20_000n, maxPriorityFee: 7000n }))).lamports).toBe(7000n);
});

test('a wallet whose transaction expired is given a higher bid, up to the cap, until one lands', async () => {
  const wicket = client({ minPriorityFee: 10_000n });
  const next = async (seconds: number, wallet = buyer) => {
    chain.clock.skip(seconds);
    return purchaseFor(wicket, wallet);
  };
  const thousands = (transaction: string) => bidIn(transaction).lamports / 1000n;
  expect([await next(0), await next(5), await next(70), await next(0)].map(thousands)).toEqual([10n, 10n, 40n, 40n]);
  expect(thousands(await next(0, await chain.wallet()))).toBe(10n);
  const third = await next(70);
  expect(bidIn(third).lamports).toBe(100_000n);
  await signAndSend(chain.connection, buyer, third);
  expect(thousands(await next(70))).toBe(10n);
});

describe('what we send', () => {
  const transfer = () => [
    SystemProgram.transfer({ fromPubkey: buyer.publicKey, toPubkey: buyer.publicKey, lamports: 1 }),
  ];

  async function expire(sent: Set<string>, count: number) {
    await until('it is sent', () => sent.size === count);
    chain.clock.skip(70);
  }

  test('bids more after each expiry, and only what landed stays counted', async () => {
    const sent = watchSends();
    node.add({ methods: ['sendTransaction'] }, (call, next) => (sent.size < 3 ? { result: 'dropped' } : next(call)));
    const before = await chain.balance(buyer.publicKey);
    let counted = 0n;
    const sending = client().send(buyer, transfer(), {
      beforeSend: (lamports) => void (counted += lamports),
      onExpired: (lamports) => void (counted -= lamports),
    });
    await expire(sent, 1);
    await expire(sent, 2);
    await sending;
    expect([...sent].map((each) => bidIn(each).price)).toEqual([1000n, 4000n, 16_000n]);
    expect(before - (await chain.balance(buyer.publicKey))).toBe(counted);
  });

  test("says why, when it expired because the node's plan takes no transactions", async () => {
    const sent = watchSends();
    node.add({ methods: ['sendTransaction'] }, () => refusal(403, -32600, 'Sending needs a paid plan'));
    const outcome = client()
      .send(buyer, transfer())
      .catch((error) => error);
    for (const count of [1, 2, 3]) await expire(sent, count);
    expect(await outcome).toMatchObject({
      name: 'TransactionExpired',
      message: expect.stringContaining('a paid plan'),
    });
  });

  test('from the command line follows the crowd and the settings', async () => {
    const sent = watchSends();
    const buy = (env = {}) =>
      command(['buy', String(sale.address), '1', '--url', node.url, '--keypair', keypairFile(buyer)], { env });
    expect(await buy({ RPC_RATE: 'fast' })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/RPC_RATE must be/),
    });
    await buy({ MIN_PRIORITY_FEE: '30000', RPC_RATE: '50' });
    await crowdTheVault();
    await buy();
    const [least, crowded] = [...sent].map(bidIn);
    expect([least.lamports / 1000n, crowded.price]).toEqual([30n, 500_000n]);
  });
});
