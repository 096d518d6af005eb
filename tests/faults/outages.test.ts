import { SystemProgram } from '@solana/web3.js';
import { enqueue } from '../../bot/store/outbox.ts';
import { auditedSale } from '../support/world-audit.ts';
import { SOL, startWorld, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld({ manualTicks: true })));
afterAll(() => world.close());

const health = async () => (await fetch(`${world.url}/healthz`)).json();

test('with Telegram down for an hour, and a restart in it, buyers buy and the sale is wound up', async () => {
  const { telegram, db, clock } = world;
  const sale = await auditedSale(world, db);
  await sale.seller.send('/start');
  await sale.seller.sees(/Wicket/);
  telegram.faults.setDown(true);
  await enqueue(db, { key: 'lasting', chatId: sale.group.id, text: 'Still true' });
  await enqueue(db, { key: 'fleeting', chatId: sale.group.id, text: 'In five minutes', staleAfter: clock.now() + 300 });
  await sale.seller.send('/privacy');

  await world.restart();
  await world.skip(1800);
  expect(await health()).toMatchObject({ status: 'degraded', checks: { telegram: 'failing', rpc: 'ok' } });
  await sale.buyAll(world.url);
  await sale.end();
  await world.skip(1800);
  expect(await sale.isSwept()).toBe(true);

  telegram.faults.setDown(false);
  await world.skip(60);
  await sale.seller.sees(/What this bot keeps/);
  const texts = sale.group.messages.map(({ text }) => text);
  expect(texts.filter((text) => text === 'Still true')).toHaveLength(1);
  expect(texts).not.toContain('In five minutes');
  await sale.expectExactRecords(db);
  await sale.expectExactBalances();
});

test('with the operator out of SOL, buyers buy, and the work is done once it is funded', async () => {
  const { chain, operator, db } = world;
  const sale = await auditedSale(world, db, { escrowed: true });
  await world.tick();
  const lamports = (await chain.balance(operator.publicKey)) - 5000n;
  const toPubkey = (await chain.wallet()).publicKey;
  await chain.send([SystemProgram.transfer({ fromPubkey: operator.publicKey, toPubkey, lamports })], [operator]);

  await sale.buyAll(world.url);
  await sale.end();
  const { feesSpent } = await sale.row();
  await world.skip(600);
  expect(await sale.row()).toMatchObject({ stall: 'operator', feesSpent });
  expect(await health()).toMatchObject({ status: 'degraded', checks: { operator: 'failing' } });
  expect(world.errors().filter(({ msg }) => msg === 'The operator is out of SOL')).toHaveLength(1);

  await chain.fund(operator.publicKey, SOL);
  await world.skip(30);
  expect(await sale.isSwept()).toBe(true);
  expect((await sale.row()).stall).toBeNull();
  await sale.expectExactRecords(db);
  await sale.expectExactBalances();
});
