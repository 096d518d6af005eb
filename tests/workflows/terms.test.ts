import { Keypair } from '@solana/web3.js';
import { formatUtc, type SaleTerms, SOL } from '../../bot/sale/index.ts';
import { plain } from '../../bot/texts/index.ts';
import { factLine, listed, termFacts } from '../../bot/workflows/terms/facts.ts';
import { completeTerms, type Terms, termsOfSale } from '../../bot/workflows/terms/terms.ts';
import { makeSale, TIER, TOKEN } from '../sale/fixture.ts';
import { startChain } from '../support/chain.ts';

const DAY = 86_400;
const address = () => Keypair.generate().publicKey;

describe('terms become a sale, and the sale the same terms', () => {
  let chain;
  beforeAll(async () => (chain = await startChain()));
  afterAll(() => chain.stop());

  test('with every term away from its default', async () => {
    const day = (count: number) => chain.clock.now() + count * DAY;
    const given: Omit<Terms, 'mint'> = {
      paymentMint: (await chain.createMint({ name: 'Dollar', symbol: 'USD' })).address,
      treasury: address(),
      operator: address(),
      tiers: [
        { ...TIER, name: 'a', minimum: TOKEN, share: 7n, opensAt: day(3), closesAt: day(4) },
        { ...TIER, name: 'b', seats: 5, minimum: 2n * TOKEN, share: 3n, opensAt: day(4), closesAt: day(5) },
      ],
      publicTier: 1,
      allowRegistration: true,
      times: { registrationStart: day(1), registrationEnd: day(5), saleStart: day(2), saleEnd: day(6) },
      escrow: { softCap: TOKEN, vesting: { initialBps: 2500, cliff: DAY, duration: 2 * DAY }, allowExit: true },
      badges: { window: DAY, thresholds: [1n, 2n, 3n], name: 'W', uri: 'https://w.example/' },
    };
    const { view, mint, wicket, seller } = await makeSale(chain, { ...given, deposit: 0n, budget: 0n });
    const terms = termsOfSale((await view()).sale);
    expect(terms).toStrictEqual({ ...given, mint: mint.address });

    const again = await wicket.draftSale(seller.publicKey, terms);
    await wicket.send(seller, again);
    expect(termsOfSale((await wicket.getSale(again.address)).sale)).toStrictEqual(terms);
  });

  test.each(['manual', 'full'] as const)('with the defaults, and a %s start', async (saleStart) => {
    const given = {
      operator: undefined,
      allowRegistration: false,
      times: { registrationStart: 'manual', saleStart },
    } as const;
    const { view, mint, treasury } = await makeSale(chain, { ...given, budget: 0n });
    expect(termsOfSale((await view()).sale)).toStrictEqual(
      completeTerms({ ...given, mint: mint.address, treasury, tiers: [TIER] }),
    );
  });
});

describe('facts', () => {
  const factsOf = (terms: Partial<SaleTerms>, setting = {}) =>
    termFacts(
      completeTerms({ mint: address(), treasury: address(), tiers: [TIER], allowRegistration: true, ...terms }),
      {
        token: { symbol: 'WIF', decimals: 6 },
        currency: SOL,
        ...setting,
      },
    );
  const linesOf = (group) => listed(group).map((fact) => factLine(fact, plain, formatUtc));

  test.each([
    [2500, DAY, 2 * DAY, '25% arrives at settlement, and the rest evenly over 2 days, from 1 day after the end.'],
    [2500, DAY, 0, '25% arrives at settlement, and the rest 1 day after the end.'],
    [0, 0, 2 * DAY, 'Tokens arrive evenly over 2 days, from the end.'],
    [0, DAY, 0, 'Tokens arrive 1 day after the end.'],
  ])('vesting of %d, %d, %d', (initialBps, cliff, duration, value) => {
    expect(factsOf({ escrow: { vesting: { initialBps, cliff, duration } } }).rules.vesting.value).toBe(value);
  });

  const rounds = { tiers: [TIER, { ...TIER, name: 'Late' }], publicTier: 1 };
  test.each([
    [{}, 'open', /^For anyone who registers/],
    [{ allowRegistration: false }, 'members', /^For members only/],
    [{ allowRegistration: false }, 'open', /registration is closed$/],
    [{ allowRegistration: false }, undefined, /whitelist only$/],
    [rounds, 'members', /^For members .* in Late$/],
    [rounds, 'list', /^For wallets on the whitelist, .* in Late$/],
  ])('admission %#', (terms, admission, value) => {
    expect(factsOf(terms, { admission }).admission.value).toMatch(value);
  });

  test('a sale that ended early leaves out the times that it never reached', () => {
    const times = { registrationStart: DAY, registrationEnd: 4 * DAY, saleStart: 3 * DAY, saleEnd: 2 * DAY };
    expect(linesOf(factsOf({ times }, { now: 5 * DAY }).times)).toEqual([
      'Registration opened: 1970-01-02 00:00 UTC',
      'Sale ended: 1970-01-03 00:00 UTC',
    ]);
  });

  test('tiers have shares only where they divide an escrowed supply', () => {
    const shares = (terms) => factsOf(terms).tiers.map(({ facts }) => facts.share?.value);
    expect([shares({ ...rounds, escrow: {} }), shares(rounds), shares({ escrow: {} })]).toEqual([
      ['50%', '50%'],
      [undefined, undefined],
      [undefined],
    ]);
  });
});
