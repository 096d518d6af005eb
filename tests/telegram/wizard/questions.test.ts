import { DateTime } from 'luxon';
import { addSaleChat, chatsOfSale } from '../../../bot/store/chats.ts';
import { labelsOf } from '../../support/telegram.ts';
import { beginSale, draftSimpleSale, newSeller, signSale, SUMMARY, talk, tap } from '../../support/wizard.ts';
import { startWorld, TOKEN, type World } from '../../support/world.ts';

let world: World;
beforeAll(async () => (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

const HOUR = 3600;

describe('the three shapes', () => {
  test('a simple sale can be made with buttons alone, after the wallet', async () => {
    const seller = await newSeller(world);
    const group = world.telegram.group(seller);
    const summary = await draftSimpleSale(seller, {
      price: tap('0.001 SOL'),
      seats: tap('100'),
      limit: tap('1,000 WIF'),
      start: tap('When it is full'),
      end: tap('No end'),
      group,
    });
    expect(summary.text).toContain('100 seats, up to 1,000 WIF each');
    expect(summary.text).toContain('Raises at most 100 SOL');
    expect(summary.text).toContain('The issuer can mint more WIF.');
    expect(summary.text).toMatch(/pays my transaction fees, and does not come back/);

    const sale = await signSale(world, seller);
    const view = await sale.view();
    expect(view.vault.amount).toBe(100_000n * TOKEN);
    expect(view.sale).toMatchObject({
      allowRegistration: true,
      escrowed: false,
      tiers: [{ seats: 100, limit: 1000n * TOKEN, price: { payment: 1n, tokens: 1n } }],
      schedule: { saleStart: null, startsWhenFull: true, saleEnd: null },
    });
    expect(await sale.row()).toMatchObject({ title: 'Wif sale', admission: 'open', ownerId: seller.id });
    expect(await chatsOfSale(world.db, sale.address)).toMatchObject([{ chatId: group.id }]);
    expect(labelsOf(summary)).toEqual([]);
  });

  test('"Whitelist, then public" hands over from one round to the other', async () => {
    const seller = await newSeller(world);
    await beginSale(seller, 'Whitelist, then public');
    await talk(
      seller,
      [/Whitelist: What does one WIF cost/, '1 SOL = 2000'],
      [/Whitelist: How many seats/, '5'],
      [/Whitelist: How much WIF/, '200'],
      [/Public: What does one WIF cost/, '0.001'],
      [/Public: How many seats/, '20'],
      [/Public: How much WIF/, '50'],
      [/Anyone can make many wallets/, tap('Members only')],
      [/When does the sale open/, 'manual'],
      [/Rounds follow the clock/, tap('In 1 hour')],
      [/public round take over/, 'never'],
      [/This needs a time/, '2h'],
      [/When does the sale end/, tap('Back')],
      [/public round take over/, '3h'],
      [/When does the sale end/, tap('After 24 hours')],
      [/Whose members may join/, 'No group'],
      [/use the keys/, world.telegram.group(seller)],
    );
    const sale = await signSale(world, seller);
    const { tiers, schedule, publicTier, allowRegistration } = (await sale.view()).sale;
    const handover = schedule.saleStart + 3 * HOUR;
    expect(tiers).toMatchObject([
      { name: 'Whitelist', seats: 5, price: { payment: 1n, tokens: 2n }, opensAt: null, closesAt: handover },
      { name: 'Public', seats: 20, limit: 50n * TOKEN, opensAt: handover, closesAt: null },
    ]);
    expect([publicTier, allowRegistration, schedule.saleEnd]).toEqual([1, true, handover + 24 * HOUR]);
    expect((await sale.row()).admission).toBe('members');
  });

  test('a fair launch is escrowed, and needs an end and a soft cap that can be reached', async () => {
    const seller = await newSeller(world);
    await beginSale(seller, 'Fair launch');
    await talk(
      seller,
      [/What do buyers pay with/, seller.mint.address.toBase58()],
      [/That is the token on sale/, tap('SOL')],
      [/What does one WIF cost/, '0.01'],
      [/How many seats/, '10'],
      [/may one wallet buy/, '1k'],
      [/How many tokens are for sale/, tap('Back')],
      [/may one wallet buy/, '2k'],
      [/that takes 20,000 WIF/, '5000'],
      [/least that the sale must raise/, '51'],
      [/can raise 50 SOL at most, so it could never/, tap('25 SOL')],
      [/Who may join\?/, tap('Anyone')],
      [/When does the sale open/, tap('Now')],
      [/When does the sale end/, 'never'],
      [/An escrowed sale needs an end/, '3 days'],
      [/Where should I announce/, 'No group'],
    );
    const { sale, ledger } = await (await signSale(world, seller)).view();
    expect([sale.escrowed, sale.softCap, ledger.supply]).toEqual([true, 25_000_000_000n, 5000n * TOKEN]);
  });

  test.each(['Simple', 'Whitelist, then public', 'Fair launch'])(
    '%s can be cancelled, or taken back to the start',
    async (shape) => {
      const seller = await newSeller(world);
      await beginSale(seller, shape);
      await talk(seller, [/Token: Wif/, tap('Back')], [/Which token/, tap('Back')], [/Which wallet/, tap('Back')]);
      expect(labelsOf(await seller.sees(/What kind of sale/))).not.toContain('Back');
      await talk(
        seller,
        [/What kind of sale/, tap(shape)],
        [/Which wallet/, tap(/^Use /)],
        [/Which token/, tap('Cancel')],
      );
      await talk(seller, [/Cancelled/, '100']);
      await seller.sees(/did not understand/);
    },
  );
});

describe('answers', () => {
  test('bad input says what is wrong and loses nothing', async () => {
    const seller = await newSeller(world);
    const unheld = await world.chain.createMint({ name: 'Other', symbol: 'OTH' });
    await seller.send('/newsale');
    await talk(
      seller,
      [/What kind of sale/, 'the first'],
      [/tap one of the buttons/, 'simple'],
      [/Which wallet/, '0x52908400098527886E0F7030069857D2E4169EE7'],
      [/Ethereum/, seller.mint.address.toBase58()],
      [/mint, not a wallet/, ` https://solscan.io/account/${seller.wallet.publicKey.toBase58()} `],
      [/Which token/, seller.wallet.publicKey.toBase58()],
      [/wallet, not a mint/, unheld.address.toBase58()],
      [/holds no OTH/, tap(/WIF/)],
      [/What does one WIF cost/, '5 ETH'],
      [/⚠️.*ETH/, '0,001'],
      [/Price: 0.001 SOL per WIF/, '0'],
      [/⚠️.*How many seats/s, '10'],
      [/may one wallet buy/, '0.0000001'],
      [/⚠️.*decimal/, '100'],
      [/Limit per wallet: 100 WIF \(0.1 SOL\)/, tap('My list')],
      [/When does the sale open/, '2 hours ago'],
      [/That time has passed/, 'in 2 hours'],
      [/When does the sale end/, 'in 1 hour'],
      [/must come after the start/, '48h'],
      [/Where should I announce/, 'No group'],
    );
    expect((await seller.sees(SUMMARY)).text).toMatch(/Price: 0.001 SOL per WIF\n10 seats, up to 100 WIF each/);
  });

  test('an ambiguous amount gets two buttons', async () => {
    const seller = await newSeller(world);
    await beginSale(seller);
    await talk(seller, [/What does one/, '0.001'], [/How many seats/, '10'], [/may one wallet buy/, '1.500']);
    const labels = labelsOf(await seller.sees(/Which do you mean/));
    expect(labels).toEqual([expect.any(String), expect.any(String), 'Back', 'Cancel']);
    await seller.press(labels.find((label) => /1,?500/.test(label) && !label.includes('.')));
    await seller.sees('Limit per wallet: 1,500 WIF');
  });

  test('the time zone is asked once, and only for a time that needs it', async () => {
    const seller = await newSeller(world);
    const year = new Date().getFullYear() + 2;
    await beginSale(seller);
    await talk(
      seller,
      [/What does one/, '0.001'],
      [/How many seats/, '10'],
      [/may one wallet buy/, '100'],
      [/Who may join\?/, tap('Anyone')],
      [/When does the sale open/, 'in 2 hours'],
      [/When does the sale end/, tap('Back')],
      [/When does the sale open/, `1 March ${year} 6pm`],
      [/Which time zone/, 'Atlantis'],
      [/⚠️.*Which time zone/s, tap('Berlin')],
      [`1 Mar ${year}, 18:00 UTC+1`, `${year}-03-02 09:30`],
      [/Where should I announce/, 'No group'],
    );
    const inBerlin = (time: string) => DateTime.fromISO(`${year}-${time}`, { zone: 'Europe/Berlin' }).toSeconds();
    const { schedule } = (await (await signSale(world, seller)).view()).sale;
    expect(schedule).toMatchObject({ saleStart: inBerlin('03-01T18:00'), saleEnd: inBerlin('03-02T09:30') });
  });

  test('a wallet that cannot cover every seat is asked for the supply', async () => {
    const seller = await newSeller(world, {}, 300n * TOKEN);
    await beginSale(seller);
    await talk(
      seller,
      [/What does one/, '0.001'],
      [/How many seats/, '10'],
      [/may one wallet buy/, '100'],
      [/holds 300 WIF.*takes 1,000 WIF.*first come/s, tap('All I hold: 300 WIF')],
    );
    await seller.sees('For sale: 300 WIF');
  });

  test('a token that the program would refuse is refused by name', async () => {
    const seller = await newSeller(world, { token2022: true, extensions: { nonTransferable: true } });
    await beginSale(seller);
    await seller.sees(/non-transferable.*Which token/s);
  });

  test('a group is checked, and offered again for the next sale', async () => {
    const seller = await newSeller(world);
    const group = world.telegram.group(seller, { title: 'Wif holders' });
    await draftSimpleSale(seller, { group });
    await signSale(world, seller);
    await draftSimpleSale(seller, { group: 'Use Wif holders' });

    const foreign = world.telegram.group(world.telegram.person('Owner'), { members: [seller] });
    await talk(seller, [/Announced in: Wif holders/, tap('Back')], [/Where should I announce/, `chat ${foreign.id}`]);
    await seller.sees(/⚠️.*admin.*Where should I announce/s);
  });
});

test('an earlier chat is offered again only where its button can mean nothing else', async () => {
  const seller = await newSeller(world);
  const { address } = await world.createSale({ seller });
  const chats = [
    { title: 'Wif' },
    { title: 'WIF' },
    { title: 'Forum, topic 7', threadId: 7 },
    { title: 'Wif holders' },
  ];
  for (const chat of chats) {
    const { id: chatId } = world.telegram.group(seller, { title: chat.title });
    await addSaleChat(world.db, { ...chat, sale: address, chatId });
  }
  await draftSimpleSale(seller);
  await talk(seller, [SUMMARY, tap('Back')]);
  await seller.sees(/Where should I announce/);
  const keys = seller.person.chat.keyboard.rows.flat().map((key) => key.text ?? key);
  expect(keys.filter((key) => key.startsWith('Use '))).toEqual(['Use Wif holders']);
});
