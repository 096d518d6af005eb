import * as spl from '@solana/spl-token';
import { createInitializeInstruction } from '@solana/spl-token-metadata';
import { escrowed, instant, Scene, START, SUPPLY, TIER } from './support/scene.ts';
import { expectRefusal, gains, SOL, U64_MAX, vm } from './support/vm.ts';
import { windUp } from './support/wind-up.ts';

const FEE = { extensions: { transferFee: { basisPoints: 100 } } };

describe('which mints a sale takes', () => {
  test.each([
    [{ nonTransferable: true }, 'nonTransferableMint'],
    [{ defaultState: 'frozen' }, 'frozenByDefaultMint'],
    [{ transferHook: vm.address() }, 'transferHookMint'],
  ])('%j is refused by name, for sale or as payment', (extensions, error) => {
    expectRefusal(new Scene({ token: { extensions }, deposit: 0n }).create(), error);
    expectRefusal(new Scene({ payment: { extensions } }).create(), error);
  });

  test('a payment token may have no fee, even of zero, and is not the token on sale', () => {
    const s = new Scene({ payment: { extensions: { transferFee: { basisPoints: 0 } } } });
    expectRefusal(s.create(), 'paymentMintHasFee');
    expectRefusal(s.create({ paymentMint: s.token.mint }), 'paymentMintIsSaleMint');
  });

  test.each([
    { interestRate: 500 },
    { scale: 2.5 },
    { closeAuthority: true },
    { permanentDelegate: true },
    { pausable: true },
    { defaultState: 'initialized' },
    { groupPointer: true },
    { groupMemberPointer: true },
  ])('%j sells and pays in unscaled base units', (extensions) => {
    const s = instant({ token: { extensions }, payment: { extensions } });
    const buyer = s.listed();
    vm.send(s.preload(buyer));
    vm.at(START);
    vm.send(s.buy(buyer, 10n));
    windUp(s);
    expect([s.token.balanceOf(buyer), s.funds(s.treasury)]).toEqual([10n, 10_000n]);
  });

  test('a mint that carries a group sells like any other', () => {
    const s = new Scene({ token: { extensions: { groupPointer: true } } });
    const { mint, issuer, program } = s.token;
    vm.give(mint, SOL);
    vm.send(
      spl.createInitializeGroupInstruction({
        programId: program,
        group: mint,
        mint,
        mintAuthority: issuer,
        updateAuthority: issuer,
        maxSize: 1n,
      }),
    );
    vm.send(s.create());
    expect(s.token.balanceOf(s.buyersOf(10n)[0])).toBe(10n);
  });

  test('a mint that carries metadata sells like any other', () => {
    const s = new Scene({ token: { extensions: {}, named: true } });
    const { mint, issuer, program } = s.token;
    vm.give(mint, SOL);
    const names = { name: 'Dog', symbol: 'DOG', uri: '' };
    vm.send(
      createInitializeInstruction({
        ...names,
        programId: program,
        metadata: mint,
        mint,
        mintAuthority: issuer,
        updateAuthority: issuer,
      }),
    );
    vm.send(s.create());
    vm.send(s.preload(s.listed()));
    windUp(s);
    expect(s.token.balanceOf(s.treasury)).toBe(SUPPLY);
  });

  test('a sale can be wound up after its mint is burnt and closed', () => {
    const s = instant({
      token: { extensions: { closeAuthority: true, permanentDelegate: true, ...FEE.extensions } },
      deposit: 0n,
    });
    const { mint, issuer, program } = s.token;
    s.listed();
    vm.send(spl.createCloseAccountInstruction(mint, issuer, issuer, [], program));
    windUp(s);
  });
});

describe('a transfer fee of 1%', () => {
  test('is left out of the supply', () => {
    const s = escrowed({ token: FEE });
    expect([s.ledger.supply, s.vault]).toEqual([99_000n, 99_000n]);
  });

  test('is added to a preload, so that the whole limit can be bought without the vault', () => {
    const s = instant({ token: FEE });
    const buyer = s.listed();
    expect(
      gains(
        () => [s.vault],
        () => vm.send(s.preload(buyer)),
      ),
    ).toEqual([-10_102n]);
    vm.at(START);
    vm.send(s.buy(buyer, TIER.limit, { usesVault: false }));
    expect(s.token.balanceOf(buyer)).toBe(9900n);
  });

  test('comes out of an escrowed delivery', () => {
    const s = escrowed({ token: FEE });
    const [buyer] = s.buyersOf(1000n);
    windUp(s);
    expect(s.token.balanceOf(buyer)).toBe(990n);
  });

  test('follows the rate of the epoch', () => {
    const s = instant({ token: FEE });
    const { mint, issuer } = s.token;
    vm.send(spl.createSetTransferFeeInstruction(mint, issuer, [], 5000, U64_MAX));
    const cost = () =>
      -gains(
        () => [s.vault],
        () => vm.send(s.preload(s.listed())),
      )[0];
    expect(cost()).toBe(10_102n);
    vm.at(START, 2n);
    expect(cost()).toBe(20_000n);
  });

  test('cannot be run up by joining and leaving', () => {
    const s = instant({ token: FEE });
    const buyer = s.registered();
    vm.send(s.preload(buyer));
    expectRefusal(s.unregister(buyer), 'preloadHasFee');
  });
});
