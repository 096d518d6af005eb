import * as token from '@solana/spl-token';
import { Keypair, PublicKey } from '@solana/web3.js';
import { metaplexMetadata } from '../../../bot/sandbox/chain/metaplex.ts';
import { postJson, rawCall } from '../../support/chain-requests.ts';
import { startChain, type TestChain } from '../../support/chain.ts';

let chain: TestChain;
const stranger = () => Keypair.generate().publicKey;

beforeAll(async () => {
  chain = await startChain({ programId: null });
});
afterAll(() => chain.stop());

describe('accounts', () => {
  test('token accounts are listed under their current owner, until closed', async () => {
    const [first, second] = [await chain.wallet(), await chain.wallet()];
    const mint = await chain.createMint();
    const account = await chain.mintTo(mint, first.publicKey, 1_500_000n);
    const held = async ({ publicKey }: Keypair) =>
      (await chain.connection.getParsedTokenAccountsByOwner(publicKey, { programId: mint.program })).value.map(
        (entry) => entry.account.data.parsed.info.tokenAmount.uiAmountString,
      );
    expect(await held(first)).toEqual(['1.5']);

    await chain.send(
      [
        token.createSetAuthorityInstruction(
          account,
          first.publicKey,
          token.AuthorityType.AccountOwner,
          second.publicKey,
        ),
      ],
      [first],
    );
    expect([await held(first), await held(second)]).toEqual([[], ['1.5']]);

    const burn = token.createBurnInstruction(account, mint.address, second.publicKey, 1_500_000n);
    await chain.send(
      [burn, token.createCloseAccountInstruction(account, second.publicKey, second.publicKey)],
      [second],
    );
    expect(await held(second)).toEqual([]);
    expect(await chain.exists(account)).toBe(false);
  });

  test('program accounts are filtered and sliced', async () => {
    const [mint, other] = [await chain.createMint(), await chain.createMint()];
    const wanted = await chain.mintTo(mint, stranger(), 7n);
    await chain.mintTo(other, stranger(), 8n);
    const found = await chain.connection.getProgramAccounts(mint.program, {
      filters: [{ dataSize: token.ACCOUNT_SIZE }, { memcmp: { offset: 0, bytes: mint.address.toBase58() } }],
      dataSlice: { offset: 64, length: 8 },
    });
    expect(
      found.map(({ pubkey, account }) => [pubkey.toBase58(), account.data.length, account.data.readBigUInt64LE()]),
    ).toEqual([[wanted.toBase58(), 8, 7n]]);
  });
});

describe('practice mints', () => {
  const label = { name: 'Practice', symbol: 'TRY', uri: 'https://example.com/try.json' };

  test('a classic mint has a Metaplex account', async () => {
    const mint = await chain.createMint(label);
    const { address } = metaplexMetadata(mint.address, mint.authority.publicKey, label);
    const { data } = (await chain.connection.getAccountInfo(address))!;
    expect(data.toString('utf8', 69, 101).replaceAll('\0', '')).toBe('Practice');
    expect(data.toString('utf8', 105, 115).replaceAll('\0', '')).toBe('TRY');
  });

  test.each([
    ['TransferFeeConfig', { transferFee: { basisPoints: 100 } }],
    ['InterestBearingConfig', { interestRate: 500 }],
    ['ScaledUiAmountConfig', { scale: 2 }],
    ['TransferHook', { transferHook: PublicKey.unique() }],
    ['MintCloseAuthority', { closeAuthority: true }],
    ['PermanentDelegate', { permanentDelegate: true }],
    ['PausableConfig', { pausable: true }],
    ['NonTransferable', { nonTransferable: true }],
    ['DefaultAccountState', { defaultState: 'frozen' }],
    ['GroupPointer', { groupPointer: true }],
    ['GroupMemberPointer', { groupMemberPointer: true }],
  ] as const)('a Token-2022 mint has metadata and %s', async (type, extensions) => {
    const { address, program } = await chain.createMint({ ...label, extensions });
    const { tlvData } = await token.getMint(chain.connection, address, undefined, program);
    expect(token.getExtensionTypes(tlvData)).toContain(token.ExtensionType[type]);
    expect(await token.getTokenMetadata(chain.connection, address)).toMatchObject(label);
  });
});

describe('JSON-RPC', () => {
  const key = PublicKey.default.toBase58();

  test.each([
    ['getMultipleAccounts', [Array(101).fill(key)], -32602, 'max 100'],
    ['getSignatureStatuses', [Array(257).fill('1'.repeat(64))], -32602, 'max 256'],
    ['getSignaturesForAddress', [key, { limit: 1001 }], -32602, 'max 1000'],
    ['getProgramAccounts', [key, { filters: Array(5).fill({ dataSize: 1 }) }], -32602, 'max 4'],
    ['getAccountInfo', ['abc'], -32602, 'WrongSize'],
    ['getAccountInfo', [key, { minContextSlot: 2 ** 50 }], -32016, 'Minimum context slot'],
    ['getSignaturesForAddress', [key, { commitment: 'processed' }], -32602, 'below `confirmed`'],
    ['sendTransaction', ['AAAA', { encoding: 'base64' }], -32602, 'failed to deserialize'],
    ['sendTransaction', [Buffer.alloc(1233).toString('base64'), { encoding: 'base64' }], -32602, 'too large'],
    ['constructor', [], -32601, 'Method not found'],
  ])('refusal %#: %s', async (method, params, code, message) => {
    expect((await rawCall(chain.url, method, ...params)).error).toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });

  test('each call of a batch has its own answer', async () => {
    const calls = ['getHealth', 'nothing'].map((method, id) => ({ jsonrpc: '2.0', id, method }));
    expect(await (await postJson(chain.url, calls)).json()).toMatchObject([
      { id: 0, result: 'ok' },
      { id: 1, error: { code: -32601 } },
    ]);
  });

  test('a body that is not JSON, or is too large, is refused', async () => {
    expect((await (await postJson(chain.url, '{')).json()).error.code).toBe(-32700);
    expect((await postJson(chain.url, ' '.repeat(60_000))).status).toBe(413);
  });

  test('a page on another origin may call it', async () => {
    const { headers } = await fetch(chain.url, { method: 'OPTIONS' });
    expect(headers.get('access-control-allow-origin')).toBe('*');
    expect(headers.get('access-control-allow-headers')).toContain('solana-client');
  });
});
