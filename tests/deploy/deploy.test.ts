import { join } from 'node:path';
import { Keypair, PublicKey } from '@solana/web3.js';
import { checkProgram } from '../../bot/deploy/deployed.ts';
import { Deployment } from '../../bot/deploy/index.ts';
import { LOADER, programDataAddress } from '../../bot/deploy/loader.ts';
import { SOL as UNIT, toDecimal, WicketClient } from '../../bot/sale/index.ts';
import { withLargerBuild, withTinyBuild } from '../support/chain-builds.ts';
import { startFaultyRpc } from '../support/chain-faults.ts';
import { assembleCast, INSTANT_HOLDINGS, instantSale } from '../support/chain-stories.ts';
import { SOL, startChain, type TestChain } from '../support/chain.ts';
import { keypairFile, scratch, wicket, type RunOptions } from '../support/cli.ts';

let chain: TestChain;
let owner: Keypair;
let directory: string;

const deploy = (flags: string[] = [], options: RunOptions = {}) =>
  wicket(['deploy', '--url', chain.url, '--keypair', keypairFile(owner), ...flags], options);
const buffers = async () =>
  (
    await chain.connection.getProgramAccounts(LOADER, {
      filters: [{ memcmp: { offset: 0, bytes: '2' } }],
      dataSlice: { offset: 0, length: 0 },
    })
  ).length;

/** Uploads until about `writes` have landed, and then stops as a crash would. */
async function interrupt(writes: number) {
  const deployment = await Deployment.open(chain.connection, owner);
  const crash = (done: number) => {
    if (done >= writes) throw new Error('interrupted');
  };
  await expect(deployment.run(await deployment.plan(), crash)).rejects.toThrow('interrupted');
}

beforeEach(async () => {
  directory = join(scratch, Keypair.generate().publicKey.toBase58());
  chain = await startChain({ programId: null, directory });
  owner = await chain.wallet(20n * SOL);
});
afterEach(() => chain.stop());

test.each([
  ["the wallet's own address", () => []],
  ['the address of a program keypair', () => ['--program-keypair', keypairFile(Keypair.generate())]],
])('a first deployment at %s costs what was stated, though someone has sent that address SOL', (_, makeFlags) =>
  withTinyBuild(chain.connection, async () => {
    const flags = [...makeFlags(), '--json'];
    const id = new PublicKey((await deploy([...flags, '--dry-run'])).json.programId);
    await chain.fund(id, SOL / 1000n);
    const quoted = (await deploy([...flags, '--dry-run'])).json;
    expect(await deploy(flags)).toMatchObject({ code: 0, json: { action: 'deploy', programId: id.toBase58() } });
    expect(await checkProgram(chain.connection, id)).toEqual({ state: 'current', authority: owner.publicKey });

    const rent = (await chain.balance(id)) + (await chain.balance(programDataAddress(id))) - SOL / 1000n;
    expect(toDecimal(rent, UNIT.decimals)).toBe(quoted.rent);
    expect(Number(20n * SOL - rent - (await chain.balance(owner.publicKey))) / 1e9).toBeLessThan(Number(quoted.fees));
    expect((await deploy(flags)).json).toMatchObject({ action: 'none', writes: 0 });
  }),
);

test('an upgrade is interrupted, resumed through a node that drops writes, and then runs a sale', async () => {
  const id = new PublicKey((await withTinyBuild(chain.connection, () => deploy(['--json']))).json.programId);
  expect((await checkProgram(chain.connection, id)).state).toBe('different');
  const stranger = await deploy(['--program-id', id.toBase58(), '--keypair', keypairFile(await chain.wallet())]);
  expect(stranger.stderr).toContain(`Only ${owner.publicKey.toBase58()} can upgrade`);

  const quoted = (await deploy(['--json', '--dry-run'])).json;
  await interrupt(40);
  const node = await startFaultyRpc(chain.url);
  const drops = node.dropTransactions({ every: 100 });
  const resumed = await deploy(['--json', '--url', node.url]).finally(node.stop);
  expect(resumed).toMatchObject({ code: 0, json: { action: 'upgrade' } });
  expect(resumed.json.writes).toBeLessThanOrEqual(quoted.writes - 40);
  expect([drops.strikes > 0, await buffers()]).toEqual([true, 0]);

  await chain.stop();
  chain = await startChain({ programId: null, directory });
  expect((await checkProgram(chain.connection, id)).state).toBe('current');
  expect(await instantSale(await assembleCast(chain), new WicketClient(chain.connection, { programId: id }))).toEqual(
    INSTANT_HOLDINGS,
  );
}, 600_000);

test('an abandoned upload costs only its fees', async () => {
  await interrupt(1);
  expect(await chain.balance(owner.publicKey)).toBeLessThan(19n * SOL);
  expect((await deploy(['--abandon'])).stdout).toContain('came back');
  expect(await chain.balance(owner.publicKey)).toBeGreaterThan(20n * SOL - SOL / 1000n);
  expect((await deploy(['--abandon'])).stdout).toContain('no unfinished upload');
});

test('an unfinished upload of another build is replaced, not stranded', async () => {
  await withLargerBuild(() => interrupt(1));
  await interrupt(1);
  expect(await buffers()).toBe(1);
  await deploy(['--abandon']);
  expect(await chain.balance(owner.publicKey)).toBeGreaterThan(20n * SOL - SOL / 1000n);
});

describe('nothing is sent', () => {
  async function refusal(flags: string[], options?: RunOptions) {
    const before = await chain.connection.getTransactionCount();
    const { code, stderr } = await deploy(flags, options);
    expect([code, await chain.connection.getTransactionCount()]).toEqual([1, before]);
    return stderr;
  }

  test('when the answer to the stated cost is no', async () => {
    expect(await refusal([], { terminal: 'n\n' })).toMatch(/Rent +[\d.]+ SOL[^]*Go ahead\?/);
  });

  test('from a wallet that lacks the rent', async () => {
    owner = await chain.wallet(SOL);
    expect(await refusal([])).toMatch(/holds 1 SOL\. Send it [\d.]+ SOL more/);
  });

  test('to an id whose key is not given', async () => {
    expect(await refusal(['--program-id', PublicKey.unique().toBase58()])).toContain('Add --program-keypair');
  });

  test('to an address that holds something else', async () => {
    const keypair = Keypair.generate();
    await chain.createMint({ keypair });
    expect(await refusal(['--program-keypair', keypairFile(keypair)])).toContain('holds something else');
  });

  test('when the program id and keypair disagree', async () => {
    const env = { PROGRAM_ID: PublicKey.unique().toBase58() };
    expect(await refusal(['--program-keypair', keypairFile(Keypair.generate())], { env })).toContain('Give only one');
  });
});
