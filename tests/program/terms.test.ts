import { SYSVAR_CLOCK_PUBKEY } from '@solana/web3.js';
import { budgetAddress } from '../../bot/sale/index.ts';
import { BADGES, build, CREATED, END, escrowed, instant, Scene, START, SUPPLY, TIER } from './support/scene.ts';
import { DAY, expectRefusal, SOL, U64_MAX, vm } from './support/vm.ts';

const tier = (changes) => ({ tiers: [{ ...TIER, ...changes }] });
const times = (changes) => ({ times: { saleStart: START, saleEnd: END, ...changes } });
const two = (first, second) => ({
  tiers: [
    { ...TIER, ...first },
    { ...TIER, name: 'Late', ...second },
  ],
  publicTier: 1,
});
const vesting = (changes) => ({ escrow: { vesting: { initialBps: 0, cliff: 0, duration: 1, ...changes } } });

describe('creating a sale', () => {
  test('records the terms, and funds the vault and the budget', () => {
    const s = instant({ tier: { minimum: 5n, opensAt: START + 1, closesAt: END - 1 } });
    expect(s.sale).toMatchObject({
      seller: s.seller,
      treasury: s.treasury,
      operator: s.operator,
      payment: null,
      schedule: { registrationStart: CREATED, registrationEnd: null, saleStart: START, saleEnd: END },
      tiers: [{ ...TIER, minimum: 5n, opensAt: START + 1, closesAt: END - 1 }],
    });
    expect([s.vault, s.ledger.supply, vm.lamports(s.sale.budget)]).toEqual([SUPPLY, SUPPLY, SOL / 10n]);
  });

  test.each([
    ['no tiers', { tiers: [], allowRegistration: false }, 'badTiers'],
    ['a tier with no name', tier({ name: '' }), 'badTiers'],
    ['two tiers of one name', two({}, { name: TIER.name }), 'badTiers'],
    ['a price of no tokens', tier({ price: { payment: 1n, tokens: 0n } }), 'badPrice'],
    ['a limit that costs more than 64 bits hold', tier({ limit: U64_MAX / 1000n + 1n }), 'badPrice'],
    ['a limit of zero', tier({ limit: 0n }), 'badLimit'],
    ['a minimum above the limit', tier({ minimum: TIER.limit + 1n }), 'badLimit'],
    ['a tier with no seats', tier({ seats: 0 }), 'badSeats'],
    ['a window that opens before the sale', tier({ opensAt: START - 1 }), 'badWindow'],
    ['a window that closes after the sale', tier({ closesAt: END + 1 }), 'badWindow'],
    ['a window of no length', tier({ opensAt: START + 5, closesAt: START + 5 }), 'badWindow'],
    ['an end at the start', times({ saleEnd: START }), 'badTimes'],
    ['an end that has passed', times({ saleStart: 'manual', saleEnd: CREATED }), 'timePassed'],
    ['an end in milliseconds', times({ saleEnd: END * 1000 }), 'badTimes'],
    ['registration that opens at the end', times({ registrationStart: END }), 'badTimes'],
    ['registration that opens when the list is full', times({ registrationStart: 'full' }), 'badTimes'],
    ['registration with no public tier', { publicTier: null }, 'noPublicTier'],
    ['a public tier that does not exist', { publicTier: 1 }, 'noSuchTier'],
    ['escrow with no end', { escrow: {}, ...times({ saleEnd: null }) }, 'escrowNeedsEnd'],
    ['escrow with a share of zero', { escrow: {}, ...two({ share: 1n }, { share: 0n }) }, 'badShares'],
    ['shares beyond 64 bits', { escrow: {}, ...two({ share: 1n }, { share: U64_MAX }) }, 'badShares'],
    ['a soft cap beyond the supply', { escrow: { softCap: 10_001n }, deposit: 10n }, 'softCapUnreachable'],
    ['a soft cap beyond the seats', { escrow: { softCap: SUPPLY * 1000n + 1n }, deposit: 0n }, 'softCapUnreachable'],
    ['vesting of more than everything', vesting({ initialBps: 10_001 }), 'badVesting'],
    ['vesting of more than ten years', vesting({ cliff: 3653 * DAY }), 'badVesting'],
    ['a deposit that the seller lacks', { deposit: SUPPLY + 1n }, 'token:insufficientFunds'],
  ])('refuses %s', (_, changes, error) => {
    expectRefusal(new Scene().create(changes), error);
  });

  test.each([
    ['a token account', (s) => s.token.accountOf(s.seller), 'badTreasury'],
    ['the sale itself', (s) => s.key.address, 'badTreasury'],
    ['the budget', (s) => budgetAddress(s.key), 'badTreasury'],
    ['an address that can never be paid', () => SYSVAR_CLOCK_PUBKEY, 'ConstraintMut'],
  ])('refuses %s as the treasury', (_, treasury, error) => {
    const s = new Scene();
    expectRefusal(s.create({ treasury: treasury(s) }), error);
  });

  test('refuses an id that the seller has in use', () => {
    expectRefusal(instant().create({ deposit: 0n }), 'system:0');
  });

  test('takes five tiers', () => {
    const tiers = ['A', 'B', 'C', 'D', 'E'].map((name) => ({ ...TIER, name }));
    expect(instant({ tiers, publicTier: 4 }).sale.tiers).toMatchObject(tiers);
  });
});

describe('amending', () => {
  test('tiers change until the start, and not from then on', () => {
    const s = instant();
    const amend = (limit) => build.amend(s.sale, {}, [{ ...TIER, limit }]);
    vm.at(START - 1);
    vm.send(amend(7n));
    vm.at(START);
    expectRefusal(amend(8n), 'termsFixed');
    expect(s.sale.tiers[0].limit).toBe(7n);
  });

  test('a tier that has tickets cannot be dropped or given fewer seats', () => {
    const s = instant({ ...two({}, {}), publicTier: 0 });
    s.listed({ tier: 1 });
    s.listed({ tier: 1 });
    expectRefusal(build.amend(s.sale, {}, [TIER]), 'badSeats');
    expectRefusal(build.resize(s.sale, 1, 1), 'badSeats');
    expectRefusal(build.resize(s.sale, 2, 5), 'noSuchTier');
    vm.send(build.resize(s.sale, 1, 2));
    expectRefusal(s.add(s.newcomer(), { tier: 1 }), 'whitelistFull');
  });

  test('the end of an open escrowed sale moves earlier, never later', () => {
    const s = escrowed();
    vm.at(START);
    expectRefusal(build.amend(s.sale, { saleEnd: END + 1 }), 'endCannotMoveLater');
    expectRefusal(build.amend(s.sale, { saleEnd: null }), 'endCannotMoveLater');
    vm.send(build.amend(s.sale, { saleEnd: END - 1 }));
    expect(s.sale.schedule.saleEnd).toBe(END - 1);
  });

  test('no change puts the soft cap out of reach', () => {
    const s = escrowed({ escrow: { softCap: SUPPLY * 1000n } });
    expectRefusal(build.resize(s.sale, 0, 9), 'softCapUnreachable');
    expectRefusal(build.amend(s.sale, {}, [{ ...TIER, price: { payment: 999n, tokens: 1n } }]), 'softCapUnreachable');
    expectRefusal(s.withdraw(1n), 'softCapUnreachable');
    vm.send(s.withdraw(SUPPLY));
    expectRefusal(build.start(s.sale, s.seller, 'sale'), 'softCapUnreachable');
  });

  test('nothing but the operator changes after the end', () => {
    const s = instant();
    const { sale } = s;
    vm.at(END);
    const changes = [
      build.amend(sale, { saleEnd: END + 10 }),
      build.resize(sale, 0, 20),
      build.setRegistration(sale, false),
      build.setPaused(sale, true),
      build.setBadges(sale, BADGES),
      build.end(sale),
      s.deposit(1n),
    ];
    expect(changes.map((change) => vm.attempt(change))).toEqual(changes.map(() => 'saleEnded'));
    vm.send(build.setOperator(sale, null));
    expect(s.sale.operator).toBeNull();
  });
});
