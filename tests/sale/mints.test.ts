// Every mint is read, and then accepted or refused by name, by the client and the program alike.
import { TOKEN_2022_PROGRAM_ID } from '@solana/spl-token';
import { Keypair } from '@solana/web3.js';
import { instructions, PROGRAM_ID, WicketClient } from '../../bot/sale/index.ts';
import { startChain } from '../support/chain.ts';
import { TIER } from './fixture.ts';

let chain;
beforeAll(async () => (chain = await startChain()));
afterAll(() => chain.stop());

/** The number and length of extensions that practice mints cannot have, with those that come beside them. */
const [FEE, CLOSE, CONFIDENTIAL, DELEGATE, HOOK] = [
  [1, 108],
  [3, 32],
  [4, 65],
  [12, 32],
  [14, 64],
];
const [CONFIDENTIAL_FEE, POINTER, CONFIDENTIAL_SUPPLY, PERMISSIONED_BURN] = [
  [16, 129],
  [18, 64],
  [24, 196],
  [28, 32],
];

function mintWith(extensions, padding = 0) {
  const base = Buffer.alloc(166);
  base.set([6, 1], 44);
  base[165] = 1;
  const entries = extensions.map(([type, length]) =>
    Buffer.concat([Buffer.from(Uint16Array.of(type, length).buffer), Buffer.alloc(length)]),
  );
  const [address, data] = [Keypair.generate().publicKey, Buffer.concat([base, ...entries, Buffer.alloc(padding)])];
  chain.local.setAccount(address, {
    lamports: 100_000_000n,
    owner: TOKEN_2022_PROGRAM_ID.toBase58(),
    executable: false,
    data,
  });
  return address;
}

test.each([
  ['PYUSD’s extensions', [CLOSE, DELEGATE, FEE, CONFIDENTIAL, CONFIDENTIAL_FEE, HOOK, POINTER], 0, 'transferHookMint'],
  ['a confidential fee', [FEE, CONFIDENTIAL, CONFIDENTIAL_FEE], 0, null],
  ['a confidential supply', [CONFIDENTIAL, CONFIDENTIAL_SUPPLY], 0, null],
  ['padding after its extensions', [CLOSE], 2, null],
  ['a permissioned burn', [PERMISSIONED_BURN], 0, 'unknownExtensionMint'],
  ['an extension of the future', [CLOSE, [999, 7]], 0, 'unknownExtensionMint'],
])('a mint with %s', async (_, extensions, padding, unsupported) => {
  const [wicket, seller, mint] = [
    new WicketClient(chain.connection),
    await chain.wallet(),
    mintWith(extensions, padding),
  ];
  const token = await wicket.getToken(mint);
  expect(token.unsupported).toBe(unsupported);
  const terms = { id: 1n, mint, treasury: seller.publicKey, tiers: [TIER], allowRegistration: true };
  if (unsupported) {
    await expect(wicket.draftSale(seller.publicKey, terms)).rejects.toMatchObject({ code: unsupported });
    const unchecked = instructions.create(PROGRAM_ID, seller.publicKey, terms, token, null);
    await expect(wicket.send(seller, [unchecked])).rejects.toMatchObject({ code: unsupported });
    return;
  }
  const draft = await wicket.draftSale(seller.publicKey, terms);
  await wicket.send(seller, draft);
  expect((await wicket.getSale(draft.address)).sale.token.accountSize).toBe(token.accountSize);
});
