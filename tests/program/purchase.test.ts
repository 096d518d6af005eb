import { build, escrowed, instant, START, SUPPLY, TIER } from './support/scene.ts';
import { expectRefusal, gains, SOL, U64_MAX, vm } from './support/vm.ts';
import { windUp } from './support/wind-up.ts';

const writtenBy = ({ keys }) => keys.filter(({ isWritable }) => isWritable).map(({ pubkey }) => pubkey.toBase58());
const names = (...accounts) => accounts.map((account) => account.toBase58()).sort();

describe('an instant purchase', () => {
  test.each([{}, { token: { extensions: {} } }, { payment: {} }, { payment: { extensions: {} } }])(
    'delivers at once and leaves the payment in the ticket (%j)',
    (options) => {
      const s = instant(options);
      const buyer = s.listed();
      vm.at(START);
      const held = () => (s.payment ? vm.tokens(s.paymentOf(buyer)) : vm.lamports(s.ticketOf(buyer)));
      const readings = () => [s.token.balanceOf(buyer), s.funds(buyer), held(), s.funds(s.treasury)];
      expect(gains(readings, () => vm.send(s.buy(buyer, 7n)))).toEqual([7n, -7000n, 7000n, 0n]);
    },
  );

  test('takes the preload first and the rest from the vault', () => {
    const s = instant({ tier: { limit: 10n } });
    const buyer = s.listed();
    vm.send(s.preload(buyer), build.amend(s.sale, {}, [TIER]));
    vm.at(START);
    expectRefusal(s.buy(buyer, 11n, { usesVault: false }), 'soldOut');
    expect(
      gains(
        () => [vm.tokens(s.tokensOf(buyer)), s.vault],
        () => vm.send(s.buy(buyer, 11n)),
      ),
    ).toEqual([-10n, -1n]);
  });

  test('is first come, first served from the vault, and spares preloads', () => {
    const s = instant({ deposit: TIER.limit + 100n });
    const preloaded = s.listed();
    vm.send(s.preload(preloaded));
    const [early] = s.buyersOf(60n);
    expectRefusal(s.buy(early, 41n), 'soldOut');
    vm.send(s.buy(early, 40n));
    vm.send(s.buy(preloaded, TIER.limit));
  });

  test('may be under the minimum when it takes the last tokens', () => {
    const s = instant({ deposit: 130n, tier: { minimum: 100n } });
    s.buyersOf(100n);
    const last = s.listed();
    expectRefusal(s.buy(last, 29n), 'belowMinimum');
    vm.send(s.buy(last, 30n));
  });
});

describe.each([instant, escrowed])('any purchase (%p)', (create) => {
  test('counts towards one limit', () => {
    const s = create();
    const [buyer] = s.buyersOf(TIER.limit - 1n);
    for (const amount of [2n, U64_MAX]) expectRefusal(s.buy(buyer, amount), 'overLimit');
    vm.send(s.buy(buyer, 1n));
  });

  test('costs no more than the buyer agreed to', () => {
    const s = create();
    const buyer = s.listed();
    vm.at(START);
    expectRefusal(s.buy(buyer, 5n, { maxCost: 4999n }), 'costTooHigh');
    vm.send(s.buy(buyer, 5n, { maxCost: 5000n }));
  });

  test('needs a ticket, which the same transaction can make', () => {
    const s = create();
    const wallet = s.newcomer();
    vm.at(START);
    expectRefusal(s.buy(wallet, 1n), 'AccountOwnedByWrongProgram');
    vm.send(s.register(wallet), s.buy(wallet, 1n));
  });

  test('needs the money, and cannot spend another wallet’s', () => {
    const [s, withToken] = [
      create({ tier: { limit: SUPPLY, price: { payment: SOL, tokens: 1n } } }),
      create({ payment: {} }),
    ];
    const [buyer, poor, rich] = [s.listed(), withToken.newcomer(999n), withToken.newcomer()];
    vm.send(withToken.add(poor));
    vm.at(START);
    expectRefusal(s.buy(buyer, 2n), 'system:1');
    expectRefusal(withToken.buy(poor, 1n), 'token:insufficientFunds');
    expectRefusal(withToken.buy(poor, 1n, { payment: withToken.payment.accountOf(rich) }), 'token:ownerMismatch');
    expectRefusal(withToken.buy(poor, 1n, { payment: null }), 'wrongAccount');
  });

  test.each([undefined, {}])(
    'write-locks only the buyer’s own accounts, and never reads the ledger (payment %j)',
    (payment) => {
      const s = create({ payment });
      const buyer = s.listed();
      if (create === instant) vm.send(s.preload(buyer));
      vm.at(START);
      const purchase = s.buy(buyer, 1n, { usesVault: false });
      vm.send(purchase);
      const delivery = create === instant ? [s.tokensOf(buyer), s.token.accountOf(buyer)] : [];
      const paying = payment ? [s.paymentOf(buyer), s.payment.accountOf(buyer)] : [];
      expect(writtenBy(purchase).sort()).toEqual(names(buyer, s.ticketOf(buyer), ...delivery, ...paying));
      const named = names(...purchase.keys.map(({ pubkey }) => pubkey));
      expect(writtenBy(s.register(s.stranger)).filter((account) => named.includes(account))).toEqual([]);
    },
  );
});

describe('a whitelist round, then a public one', () => {
  const HANDOVER = START + 500;
  const tiers = [
    { ...TIER, name: 'Whitelist', closesAt: HANDOVER },
    { ...TIER, name: 'Public', opensAt: HANDOVER },
  ];

  test('hands over at one instant', () => {
    const s = instant({ tiers, publicTier: 1 });
    const buyers = [s.listed(), s.registered()];
    const results = (time) => (vm.at(time), buyers.map((buyer) => vm.attempt(s.buy(buyer, 1n))));
    expect(results(HANDOVER - 1)).toEqual(['ok', 'tierNotOpen']);
    expect(results(HANDOVER)).toEqual(['tierClosed', 'ok']);
    expectRefusal(s.add(s.newcomer()), 'tierClosed');
    expectRefusal(s.preload(buyers[0]), 'tierClosed');
  });

  test('sells the first round’s unsold preloads in the second', () => {
    const s = instant({ tiers, publicTier: 1, deposit: TIER.limit });
    const [[early], late] = [s.buyersOf(4000n), s.registered()];
    vm.send(s.preload(early));
    vm.at(HANDOVER - 1);
    vm.send(s.sweep(early));
    expect(s.vault).toBe(0n);
    vm.at(HANDOVER);
    vm.send(s.sweep(early));
    vm.send(s.buy(late, 6000n));
    windUp(s);
  });
});
