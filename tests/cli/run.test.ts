import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { assetPath } from '../../bot/assets.ts';
import { rpcUrls } from '../../bot/cli/solana-config.ts';
import { startFaultyRpc } from '../support/chain-faults.ts';
import { keypairFile, scratch, scratchFile, wicket } from '../support/cli.ts';
import { useChain } from './support.ts';

const { chain, newSale } = useChain();
const failure = (cause: RegExp) => ({ code: 1, stdout: '', stderr: expect.stringMatching(cause) });
const sample = (name: string) => assetPath(`tests/fixtures/lists/${name}`);

async function leafCommands(path: string[] = []): Promise<string[][]> {
  const { stdout } = await wicket([...path, '--help']);
  const names = [...(stdout.split('\nCommands:')[1]?.split('\n\n')[0] ?? '').matchAll(/^ {2}([a-z-]+)/gm)].map(
    ([, name]) => name,
  );
  const below = await Promise.all(names.filter((name) => name !== 'help').map((name) => leafCommands([...path, name])));
  return names.length === 0 ? [path] : below.flat();
}

test('every command has help with an example of itself', async () => {
  const commands = await leafCommands();
  expect(commands.length).toBeGreaterThan(30);
  for (const path of commands) {
    expect((await wicket([...path, '--help'])).stdout).toContain(`Examples:\n  wicket ${path.join(' ')}`);
  }
});

test('mistakes in a command line fail with their cause', async () => {
  expect(await wicket(['swep'])).toMatchObject(failure(/Did you mean sweep/));
  expect(await wicket(['buy', 'sale', '1', '000'])).toMatchObject(failure(/too many arguments/));
  expect(await wicket(['serve', '--port', 'http'])).toMatchObject(failure(/--port must be a number/));
});

test('a private key among the arguments is refused and not repeated', async () => {
  const key = bs58.encode(Keypair.generate().secretKey);
  for (const argv of [[key], ['info', 'sales', '--keypair', key]]) {
    const result = await wicket(argv);
    expect(result).toMatchObject(failure(/That is a private key/));
    expect(result.stderr).not.toContain(key);
  }
});

test('list check says how many limits and tiers it found', async () => {
  const { stdout } = await wicket(['list', 'check', sample('spreadsheet-de.csv')]);
  expect(stdout).toBe('2 wallets read, 0 problems.\nWith a limit: 2. With a tier: 0.\n');
});

test('list check needs no network, and reports lines that are not taken', async () => {
  const { json } = await wicket(['list', 'check', sample('limits.csv'), '--json']);
  expect(json.problems).toEqual([]);
  expect(json.wallets[1]).toEqual({
    address: '2LCe9SARYnz3dG95RSSuybMboQJ7enTbuCDQW7BtK8nE',
    limit: '250.5',
    tier: 'og',
  });
  const { stdout } = await wicket(['list', 'check', sample('mistakes.txt')]);
  expect(stdout).toMatch(/^2 wallets read, 4 problems\.\nline 2: That is an Ethereum address/);
  expect(await wicket(['list', 'check', scratch])).toMatchObject(failure(/it is a folder/));
});

describe('the network and the wallet', () => {
  const configFor = (path: string, url: string, keypair: string) =>
    scratchFile(
      path,
      `---\njson_rpc_url: "${url}"\nwebsocket_url: ""\nkeypair_path: ${keypair}\ncommitment: confirmed\n`,
    );

  test('come from the Solana config, from --config, or from flags on either side of the command', async () => {
    const { sale, seller } = await newSale();
    const [url, key] = [chain().url, keypairFile(seller.keypair)];
    scratchFile('home/wallet.txt', bs58.encode(seller.keypair.secretKey));
    configFor('home/.config/solana/cli/config.yml', url, '~/wallet.txt');
    const overridden = configFor('other.yml', 'not a URL', 'absent.json');
    const ways = [
      wicket(['info', 'sales', '--json'], { env: { HOME: `${scratch}/home` } }),
      wicket(['--config', configFor('named.yml', url, key), 'info', 'sales', '--json']),
      wicket(['--json', '-u', url, '-k', key, '-C', overridden, 'info', 'sales']),
      wicket(['info', '--url', url, 'sales', `--keypair=${key}`, '--json']),
      wicket(['info', 'sales', '-k', key, '--json'], { env: { RPC_URL: url } }),
    ];
    for (const { json } of await Promise.all(ways)) expect(json.sales).toMatchObject([{ sale }]);
  });

  test('looking at a sale needs no wallet, and PROGRAM_ID chooses the program', async () => {
    const { sale } = await newSale();
    const argv = ['info', 'whitelist', sale, '--url', chain().url];
    expect((await wicket(argv)).code).toBe(0);
    const env = { PROGRAM_ID: Keypair.generate().publicKey.toBase58() };
    expect(await wicket(argv, { env })).toMatchObject(failure(/no sale or mint/));
  });

  test.each([
    ['m', 'mainnet-beta'],
    ['d', 'devnet'],
    ['t', 'testnet'],
    ['l', 'localhost:8899'],
  ])('%s stands for %s', async (url, name) => {
    expect(await rpcUrls({ url }, {})).toEqual([expect.stringContaining(name)]);
  });

  test('each fails with what to do when it is missing or wrong', async () => {
    const key = keypairFile(Keypair.generate());
    const sales = (...flags: string[]) => wicket(['info', 'sales', ...flags]);
    expect(await sales('-k', key)).toMatchObject(failure(/No network is chosen/));
    expect(await sales('-k', key, '-u', 'x')).toMatchObject(failure(/must be m, d, t, l or a URL/));
    expect(await sales()).toMatchObject(failure(/no wallet at .*id\.json/));
    expect(await sales('-k', scratchFile('short.json', '[1,2,3]'))).toMatchObject(failure(/not a keypair file/));
    expect(await sales('-k', 'usb://ledger')).toMatchObject(failure(/Hardware wallets/));
    expect(await sales('-C', `${scratch}/absent.yml`)).toMatchObject(failure(/no such file/));
    expect(await sales('-C', scratchFile('bad.yml', 'a: [1'))).toMatchObject(failure(/not a Solana config/));
  });
});

describe('as a process', () => {
  function start(...argv: string[]) {
    const child = spawn(process.execPath, ['--import', 'tsx', assetPath('bot/cli/main.ts'), ...argv], {
      env: { PATH: process.env.PATH, HOME: scratch },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const written = { stdout: '', stderr: '' };
    child.stdout.on('data', (chunk) => (written.stdout += chunk));
    child.stderr.on('data', (chunk) => (written.stderr += chunk));
    return { child, ended: once(child, 'close').then(([code]) => ({ code, ...written })) };
  }

  test('it prints one JSON value, nothing else, and exits', async () => {
    const { sale, seller } = await newSale();
    const flags = ['--json', '-u', chain().url, '-k', keypairFile(seller.keypair)];
    const paused = await start('pause', sale, ...flags).ended;
    expect([paused.code, paused.stderr, JSON.parse(paused.stdout).paused]).toEqual([0, '', true]);
    expect(await start('withdraw', sale, ...flags).ended).toEqual({
      code: 1,
      stdout: '',
      stderr: 'error: Tokens cannot be withdrawn while the sale is open. End it first.\n',
    });
  });

  test('an import that is killed halfway finishes when run again', async () => {
    const { sale, seller, info } = await newSale('0.01 100 80 no');
    const file = scratchFile('eighty.txt', Array.from({ length: 80 }, () => Keypair.generate().publicKey).join('\n'));
    const rpc = await startFaultyRpc(chain().url);
    rpc.hang({ methods: ['sendTransaction'], after: 2 });
    const { child, ended } = start('user', 'import', sale, file, '-u', rpc.url, '-k', keypairFile(seller.keypair));
    try {
      while (child.exitCode === null && (await info()).tickets.length === 0)
        await new Promise((wake) => setTimeout(wake, 100));
    } finally {
      child.kill('SIGKILL');
      await ended;
      await rpc.stop();
    }
    expect(await ended).toMatchObject({ code: null, stderr: expect.not.stringContaining('error') });
    const { added, present } = await seller.does(`user import ${sale} ${file}`);
    expect([added > 0, present > 0, added + present]).toEqual([true, true, 80]);
    expect((await info()).tickets).toHaveLength(80);
  });
});
