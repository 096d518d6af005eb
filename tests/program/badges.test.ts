import {
  createTransferCheckedInstruction,
  ExtensionType,
  getExtensionData,
  TOKEN_2022_PROGRAM_ID,
  unpackMint,
} from '@solana/spl-token';
import { unpack } from '@solana/spl-token-metadata';
import { associatedAddress } from '../../bot/sale/index.ts';
import { BADGES, build, END, escrowed, instant, START } from './support/scene.ts';
import { DAY, expectRefusal, vm } from './support/vm.ts';

function claimed(s, buyer) {
  vm.send(s.claimBadge(buyer));
  const { mint, account } = s.badgeOf(buyer);
  const state = unpackMint(mint, vm.account(mint), TOKEN_2022_PROGRAM_ID);
  return { ...unpack(getExtensionData(ExtensionType.TokenMetadata, state.tlvData)), account, state };
}

test('a badge is one token that cannot be moved or minted again', () => {
  const s = instant({ badges: BADGES });
  const [buyer] = s.buyersOf(1n);
  const { mint, account, state } = claimed(s, buyer);
  expect(state).toMatchObject({ supply: 1n, decimals: 0, mintAuthority: null, freezeAuthority: null });
  expect(vm.tokens(account)).toBe(1n);
  expectRefusal(s.claimBadge(buyer), 'badgeClaimed');
  const token = { mint, program: TOKEN_2022_PROGRAM_ID };
  vm.send(build.createAssociated(s.stranger, s.stranger, token));
  const transfer = createTransferCheckedInstruction(
    account,
    mint,
    associatedAddress(s.stranger, token),
    buyer,
    1n,
    0,
    [],
    token.program,
  );
  expectRefusal(transfer, 'token:nonTransferable');
});

test.each([
  [1999n, 'Bronze'],
  [2000n, 'Silver'],
  [4000n, 'Gold'],
  [6000n, 'Platinum'],
])('buying %d earns %s', (amount, grade) => {
  const s = instant({ badges: BADGES });
  const uri = `${BADGES.uri}${grade.toLowerCase()}.json`;
  expect(claimed(s, s.buyersOf(amount)[0])).toMatchObject({ name: `Early ${grade}`, uri });
});

test('the longest name and link fit', () => {
  const badges = { ...BADGES, name: 'n'.repeat(20), uri: 'u'.repeat(128) };
  const s = instant({ badges });
  expect(claimed(s, s.buyersOf(6000n)[0]).uri).toBe(`${badges.uri}platinum.json`);
});

test('a badge needs a sale that offers them, and a purchase', () => {
  const [s, plain] = [instant({ badges: BADGES }), instant()];
  expectRefusal(s.claimBadge(s.listed()), 'badgeNotEarned');
  expectRefusal(plain.claimBadge(plain.buyersOf(1n)[0]), 'badgesClosed');
});

test('an escrowed purchase earns a badge when settled, graded by what was not refunded', () => {
  const s = escrowed({ badges: BADGES, deposit: 2000n });
  const [buyer] = s.buyersOf(9000n);
  expectRefusal(s.claimBadge(buyer), 'badgeNotEarned');
  s.conclude();
  vm.send(s.settle(buyer));
  expect(claimed(s, buyer).name).toBe('Early Silver');
});

test('a failed sale gives none', () => {
  const s = escrowed({ badges: BADGES });
  const [buyer] = s.buyersOf(10n);
  vm.send(build.cancel(s.sale), s.settle(buyer));
  expectRefusal(s.claimBadge(buyer), 'badgeNotEarned');
});

test('a ticket outlives the sale until its badge is claimed or the time is over', () => {
  const s = instant({ badges: BADGES });
  const [prompt, late] = s.buyersOf(1n, 1n);
  vm.at(END + DAY - 1);
  vm.send(s.sweep(prompt, late));
  expectRefusal(s.remove(late), 'badgeStillClaimable');
  claimed(s, prompt);
  vm.send(s.sweep(prompt, late));
  expect([s.ticket(prompt), s.ledger.tickets]).toEqual([null, 1]);
  vm.at(END + DAY);
  expectRefusal(s.claimBadge(late), 'badgesClosed');
  vm.send(s.sweep(late));
  expect(s.ledger.tickets).toBe(0);
});

test('grades are fixed once the sale opens', () => {
  const s = instant({ badges: BADGES });
  vm.at(START);
  expectRefusal(build.setBadges(s.sale, BADGES), 'termsFixed');
});

test.each([
  { window: 0 },
  { window: 90 * DAY + 1 },
  { thresholds: [0n, 1n, 2n] },
  { thresholds: [1n, 2n, 2n] },
  { name: '' },
  { uri: '' },
])('refuses the terms %p', (change) => {
  expectRefusal(build.setBadges(instant().sale, { ...BADGES, ...change }), 'badBadges');
});
