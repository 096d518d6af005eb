import { parse } from 'csv-parse/sync';
import { signOffer, talk, tap } from '../../support/wizard.ts';
import { PRICE, SOL, TOKEN } from '../../support/world.ts';
import { addresses, useWorld } from './setup.ts';

const stage = useWorld();
const WHITELIST = 'Whitelist';

test('a wallet is looked up, removed or burnt, as its purchases allow', async () => {
  const { world, seller, sale, open } = await stage();
  const [idle, stranger] = addresses(2);
  const buyer = await world.chain.wallet();
  await sale.add([idle]);
  await sale.buy(buyer, 30n * TOKEN);
  const lookUp = async (wallet: object) => {
    await open(WHITELIST, 'Look up');
    await seller.send(wallet.toString());
    return (await seller.sees(/✓ Wallet/)).text;
  };
  expect(await lookUp(buyer.publicKey)).toMatch(/Bought: 30 WIF for 0.03 SOL\nMay still buy: 70 WIF/);

  await open(WHITELIST, 'Remove a wallet');
  await talk(
    seller,
    [/comes off/, '7xKX…gAsU'],
    [/shortened/, stranger.toBase58()],
    [/is not on the whitelist/, buyer.publicKey.toBase58()],
    [/Burn its ticket/, idle.toBase58()],
  );
  await signOffer(world, seller);
  expect(await lookUp(idle)).toMatch(/no ticket/);

  await open(WHITELIST, 'Burn a ticket');
  await talk(seller, [/be burnt/, buyer.publicKey.toBase58()]);
  await signOffer(world, seller);
  expect(await lookUp(buyer.publicKey)).toMatch(/May still buy: 0 WIF\nIts ticket is burnt/);
  expect(await world.chain.balance(sale.treasury)).toBe(SOL + 30_000_000n);
  expect((await open(WHITELIST, 'Burn all')).text).toMatch(/no ticket that can be burnt/);
});

test('burning all tickets takes as many transactions as it needs, and is confirmed once', async () => {
  const { world, seller, sale, open } = await stage({ seats: 30, admission: 'list' });
  await sale.add(addresses(30));
  await world.settle();
  expect((await open(WHITELIST, 'Burn all')).text).toMatch(/several transactions/);
  const { signatures } = await signOffer(world, seller);
  expect(signatures.length).toBeGreaterThan(1);
  const { ledger, vault } = await sale.view();
  expect([ledger.tickets, vault.amount]).toEqual([0, 3000n * TOKEN]);
  expect(seller.messages.filter(({ text }) => text.includes('has confirmed'))).toHaveLength(1);
});

test('seats are changed by tier, but never to fewer than are taken', async () => {
  const tiers = ['Early', 'Late'].map((name) => ({ name, seats: 5, price: PRICE, limit: TOKEN }));
  const { world, seller, sale, open } = await stage({ tiers, admission: 'list' });
  await sale.add(addresses(3));
  await open(WHITELIST, 'Change seats');
  await talk(seller, [/Which tier/, tap('Early')], [/3 are taken/, '2'], [/⚠️/, '8']);
  await signOffer(world, seller);
  expect((await sale.view()).sale.tiers.map(({ seats }) => seats)).toEqual([8, 5]);
});

test('registration is frozen and reopened on the chain', async () => {
  const { world, seller, sale, open } = await stage();
  const wallet = await world.chain.wallet();
  await open(WHITELIST, 'Freeze registration');
  await signOffer(world, seller);
  await expect(sale.register(wallet)).rejects.toMatchObject({ code: 'registrationNotAllowed' });
  expect((await open(WHITELIST)).text).toContain('Registration is frozen');
  await open(WHITELIST, 'Reopen registration');
  await signOffer(world, seller);
  await sale.register(wallet);
});

test('a sale for a list can be opened to anyone', async () => {
  const { world, seller, sale, open } = await stage({ admission: 'list' });
  await open(WHITELIST, 'Let anyone register');
  await signOffer(world, seller);
  expect([(await sale.view()).sale.allowRegistration, (await sale.row()).admission]).toEqual([true, 'open']);
});

test('a members-only sale is frozen with no signature, and is never opened to anyone', async () => {
  const { sale, open, offers } = await stage({ admission: 'members' });
  await open(WHITELIST, 'Freeze joining');
  expect((await sale.row()).admissionFrozen).toBe(true);
  expect((await offers(WHITELIST)).filter((label) => /regist|joining/i.test(label))).toEqual(['Reopen joining']);
  await open(WHITELIST, 'Reopen joining');
  expect((await sale.row()).admissionFrozen).toBe(false);
});

test('buyers are exported as CSV with no formula, also after their tickets have closed', async () => {
  const { world, seller, sale, open } = await stage({
    tiers: [{ name: '=1+1', seats: 5, price: PRICE, limit: 100n * TOKEN }],
  });
  expect((await open('Export buyers')).text).toMatch(/nobody to export/);
  const buyer = await world.chain.wallet();
  await sale.buy(buyer, 12_500_000n);
  await sale.add(addresses(1));
  const exported = async (name: RegExp, ...labels: string[]) => {
    await open(...labels);
    return parse((await seller.seesFile(name)).bytes, { columns: true, bom: true });
  };
  expect(await exported(/^whitelist-.*csv$/, WHITELIST, 'Export whitelist')).toHaveLength(2);

  await sale.act({ kind: 'end' });
  await world.settle();
  expect((await sale.view()).ledger.tickets).toBe(0);
  expect(await exported(/^buyers-.*csv$/, 'Export buyers')).toEqual([
    {
      wallet: buyer.publicKey.toBase58(),
      tier: "'=1+1",
      limit: '100',
      requested: '12.5',
      paid: '0.0125',
      filled: '12.5',
      refund: '0',
    },
  ]);
});
