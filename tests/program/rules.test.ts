// The client's rules, which quote and refuse without asking the chain, against the program.
import fc from 'fast-check';
import { costOf, quote, registrationRefusal, settlementOf, standingOf, vestedOf } from '../../bot/sale/index.ts';
import { build, CREATED, END, escrowed, instant, START, TIER } from './support/scene.ts';
import { gains, U64_MAX, vm } from './support/vm.ts';
import { windUp } from './support/wind-up.ts';

const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 1, numRuns });
/** From 1 to `most`, at every order of magnitude and often at the very top. */
const upTo = (most) =>
  fc.oneof(
    fc.constant(most),
    fc.tuple(fc.bigInt(1n, most), fc.bigInt(0n, 63n)).map(([value, shift]) => value >> shift || 1n),
  );
const around = (...times) => fc.constantFrom(...times.flatMap((time) => [time - 1, time]));

/** A price, and an amount that costs no more than `budget`. */
const priced = (budget) =>
  fc.record({ payment: upTo(budget), tokens: upTo(U64_MAX) }).chain((price) => {
    const affordable = (budget * price.tokens) / price.payment;
    return fc.tuple(fc.constant(price), upTo(affordable < U64_MAX ? affordable : U64_MAX));
  });

test('a purchase costs what `costOf` says, for any price and amount within 64 bits', () => {
  check(80, priced(U64_MAX), ([price, amount]) => {
    const s = escrowed({ payment: {}, tier: { price, limit: amount } });
    const buyer = s.newcomer(U64_MAX);
    vm.at(START);
    vm.send(s.add(buyer), s.buy(buyer, amount));
    expect(U64_MAX - s.funds(buyer)).toBe(costOf(price, amount));
  });
});

test('`quote` refuses what the program refuses, for the same reason, and says what arrives', () => {
  const setting = fc.record({
    escrow: fc.constantFrom(null, null, {}),
    token: fc.constantFrom({}, { extensions: { transferFee: { basisPoints: 250, maximum: 2n } } }),
    deposit: fc.constantFrom(25n, 100n, 130n, 1000n),
    tier: fc.record({
      minimum: fc.constantFrom(0n, 40n),
      opensAt: fc.constantFrom(null, START + 9),
      closesAt: fc.constantFrom(null, END - 9),
    }),
  });
  const order = fc.record({
    time: fc.oneof(around(START, START + 9, END - 9, END), fc.constant(START + 100), fc.constant(START + 100)),
    first: fc.oneof(fc.constant(true), fc.boolean()),
    paused: fc.nat(9).map((value) => value === 9),
    pick: fc.tuple(fc.constantFrom('least', 'most', 'allowance'), fc.bigInt(-1n, 1n)),
  });
  const seen = new Set();
  check(60, setting, fc.boolean(), fc.array(order, { minLength: 8 }), (options, preloads, orders) => {
    const s = instant({ ...options, tier: { ...options.tier, limit: 100n, price: { payment: 7n, tokens: 3n } } });
    const buyers = [s.listed(), s.listed({ limit: 60n })];
    if (preloads) vm.attempt(s.preload(buyers[0]));
    for (const { time, first, paused, pick } of orders.toSorted((a, b) => a.time - b.time)) {
      const buyer = buyers[first ? 0 : 1];
      vm.at(time);
      vm.attempt(build.setPaused(s.sale, paused));
      const amount = standingOf(s.view, s.ticket(buyer))[pick[0]] + pick[1];
      if (amount < 0n) continue;
      let expected;
      try {
        expected = quote(s.view, s.ticket(buyer), amount);
      } catch (refusal) {
        seen.add(refusal.code);
        expect(vm.attempt(s.buy(buyer, amount))).toBe(refusal.code);
        continue;
      }
      const purchase = s.buy(buyer, amount, { maxCost: expected.cost, usesVault: expected.usesVault });
      const changes = gains(
        () => [s.funds(buyer), s.token.balanceOf(buyer)],
        () => vm.send(purchase),
      );
      expect(changes).toEqual([-expected.cost, options.escrow ? 0n : expected.receives]);
      seen.add('ok');
    }
  });
  expect([...seen].sort().join(' ')).toBe(
    'belowMinimum ok overLimit saleEnded saleNotStarted salePaused soldOut tierClosed tierNotOpen zeroAmount',
  );
});

test('`registrationRefusal` is null exactly when the program registers', () => {
  const times = { registrationStart: CREATED + 10 };
  check(
    60,
    fc.boolean(),
    fc.boolean(),
    fc.constantFrom(null, START),
    around(CREATED + 10, START, END - 9, END),
    (allowRegistration, isFull, registrationEnd, time) => {
      const s = instant({
        allowRegistration,
        tier: { seats: 1, closesAt: END - 9 },
        times: { ...times, registrationEnd },
      });
      if (isFull) s.listed();
      vm.at(time);
      expect(registrationRefusal(s.view) === null).toBe(vm.attempt(s.register(s.stranger)) === 'ok');
    },
  );
});

test.each(Array.from({ length: 19 }, (_, decimals) => decimals))(
  'with %i decimals, fills match `settlementOf`, stay within the supply and charge only for what is delivered',
  (decimals) => {
    const whole = 10n ** BigInt(decimals);
    // Three buyers' payments must fit the payment token's 64-bit supply.
    const most = U64_MAX / 4n;
    const offer = upTo(most / 1000n).chain((payment) => {
      const affordable = (most * whole) / payment;
      const limit = affordable < U64_MAX ? affordable : U64_MAX;
      const amounts = { supply: upTo(limit), requests: fc.array(upTo(limit), { minLength: 1, maxLength: 3 }) };
      return fc.record({ tier: fc.constant({ limit, price: { payment, tokens: whole } }), ...amounts });
    });
    const property = fc.property(offer, ({ tier, supply, requests }) => {
      const s = escrowed({ token: { decimals }, payment: {}, deposit: supply, tier });
      vm.at(START);
      for (const request of requests) {
        const buyer = s.newcomer(most);
        vm.send(s.add(buyer), s.buy(buyer, request));
      }
      const demand = requests.reduce((a, b) => a + b);
      const fillsAnyone = requests.some((request) => request * supply >= demand);
      expect(s.conclude()).toBe(fillsAnyone ? 'success' : 'vaultShort');
      const forecasts = s.buyers.map((buyer) => settlementOf(s.view, s.ticket(buyer)));
      windUp(s);

      const results = s.buyers.map((buyer) => ({ fill: s.token.balanceOf(buyer), cost: most - s.funds(buyer) }));
      expect(forecasts).toMatchObject(results);
      for (const [index, { fill, cost }] of results.entries()) {
        expect(fill).toBe(demand > supply ? (requests[index] * supply) / demand : requests[index]);
        // Less than one base unit above the exact price.
        const excess = cost * whole - fill * tier.price.payment;
        expect(excess >= 0n && excess < whole).toBe(true);
      }
      expect(results.reduce((left, { fill }) => left - fill, supply)).toBe(s.token.balanceOf(s.treasury));
    });
    fc.assert(property, { seed: decimals, numRuns: 6 });
  },
);

test('a demand beyond 64 bits is filled exactly', () => {
  const s = escrowed({ deposit: U64_MAX, tier: { limit: U64_MAX, price: { payment: 1n, tokens: U64_MAX } } });
  const buyers = s.buyersOf(U64_MAX, U64_MAX, U64_MAX);
  windUp(s);
  expect(buyers.map((buyer) => s.token.balanceOf(buyer))).toEqual(buyers.map(() => U64_MAX / 3n));
});

test('what has been released is what `vestedOf` says, at any moment', () => {
  const seconds = fc.oneof(fc.nat(10), fc.nat(150_000_000));
  const vesting = fc.record({ initialBps: fc.nat(10_000), cliff: seconds, duration: seconds });
  check(40, vesting, upTo(U64_MAX), fc.array(fc.nat(1000), { maxLength: 4 }), (terms, fill, parts) => {
    const s = escrowed({
      escrow: { vesting: terms },
      deposit: fill,
      tier: { ...TIER, limit: fill, price: { payment: 1n, tokens: fill } },
    });
    const [buyer] = s.buyersOf(fill);
    s.conclude();
    vm.send(s.settle(buyer));
    const { cliff, duration } = terms;
    const moments = [
      0,
      cliff - 1,
      cliff,
      cliff + duration - 1,
      cliff + duration,
      ...parts.map((part) => cliff + Math.floor((duration * part) / 1000)),
    ];
    for (const elapsed of moments.filter((moment) => moment >= 0).sort((a, b) => a - b)) {
      vm.at(END + elapsed);
      vm.attempt(s.release(buyer));
      expect(s.token.balanceOf(buyer)).toBe(vestedOf(s.sale.vesting, fill, elapsed));
    }
    expect(s.token.balanceOf(buyer)).toBe(fill);
  });
});
