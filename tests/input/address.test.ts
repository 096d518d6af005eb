import { getAssociatedTokenAddressSync, TOKEN_PROGRAM_ID } from '@solana/spl-token';
import { Keypair, PublicKey } from '@solana/web3.js';
import { checkAccount, readAddress } from '../../bot/input/index.ts';
import { startChain } from '../support/chain.ts';
import { A, B, PHRASE, refusal, value } from './support.ts';

test.each([
  A,
  `  "${A}"\n`,
  `\`${A}\``,
  `\u200b\u202a${A}\u202c\ufeff`,
  `“${A}”`,
  `my wallet: ${A}.`,
  `https://solscan.io/account/${A}#transfers`,
  `solscan.io/token/${A}`,
  `https://explorer.solana.com/address/${A}/tokens?cluster=devnet`,
  `solana:${A}?amount=1&spl-token=${B}`,
])('%j gives its address', (text) => expect(readAddress(text)).toEqual(value(new PublicKey(A))));

test.each([
  ['0x52908400098527886E0F7030069857D2E4169EE7', /Ethereum/],
  ['https://etherscan.io/address/0x52908400098527886E0F7030069857D2E4169EE7', /Ethereum/],
  ['7xKX…gAsU', /shortened/],
  ['7xKX...gAsU', /shortened/],
  ['example.sol', /\.sol name/],
  [A.replace('P', '0'), /Character 5 .* no 0, O, I or l/],
  [A.replace('C', 'С'), /outside the Latin alphabet/],
  [A.slice(0, 36), /too short/],
  [`${A}x`, /too long/],
  [`${A} ${B}`, /more than one/],
  [`https://solscan.io/tx/${'2'.repeat(87)}`, /transaction/],
  [PHRASE, /seed phrase/],
  ['hello', /not a Solana address/],
])('%j is refused by name', (text, cause) => expect(readAddress(text)).toEqual(refusal(cause)));

describe('the account at an address', () => {
  let chain;
  beforeAll(async () => (chain = await startChain({ programId: null })));
  afterAll(() => chain.stop());
  const check = async (role, address) => checkAccount(role, address, await chain.connection.getAccountInfo(address));

  test.each([
    ['a classic token', {}],
    ['Token-2022 with extensions', { token2022: true, extensions: { transferFee: { basisPoints: 10 } } }],
  ])('wallets, mints and token accounts are told apart for %s', async (_, options) => {
    const { publicKey: wallet } = await chain.wallet();
    const mint = await chain.createMint(options);
    await chain.mintTo(mint, wallet, 1n);
    const tokenAccount = getAssociatedTokenAddressSync(mint.address, wallet, false, mint.program);

    expect(await check('mint', mint.address)).toEqual(value(mint.address));
    expect(await check('mint', wallet)).toEqual(refusal(/a wallet, not a mint/));
    expect(await check('mint', tokenAccount)).toEqual(refusal(new RegExp(`token account.*${mint.address}`)));
    for (const role of ['wallet', 'treasury']) {
      expect(await check(role, wallet)).toEqual(value(wallet));
      expect(await check(role, mint.address)).toEqual(refusal(/mint, not a wallet/));
      expect(await check(role, tokenAccount)).toEqual(refusal(new RegExp(`token account.*${wallet}`)));
      expect(await check(role, TOKEN_PROGRAM_ID)).toEqual(refusal(/a program/));
    }
  });

  test('an unused address is a wallet and not a mint', async () => {
    const { publicKey } = Keypair.generate();
    expect(await check('wallet', publicKey)).toEqual(value(publicKey));
    expect(await check('mint', publicKey)).toEqual(refusal(/no mint at that address/));
  });

  test('an address off the curve is a wallet once it holds SOL, a treasury always, and a signer never', async () => {
    const [vault] = PublicKey.findProgramAddressSync([Buffer.from('vault')], TOKEN_PROGRAM_ID);
    expect(await check('treasury', vault)).toEqual(value(vault));
    expect(await check('wallet', vault)).toEqual(refusal(/off the curve and holds no SOL/));
    await chain.fund(vault);
    expect(await check('wallet', vault)).toEqual(value(vault));
    expect(await check('signer', vault)).toEqual(refusal(/no key to sign with/));
  });
});
