import { verifySignatureInfoForIdentity } from '@solana/actions';
import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { purchasesByChat } from '../../bot/workflows/identity/attribution.ts';
import { identityMemo } from '../../bot/workflows/identity/memo.ts';
import { sourceTag } from '../../bot/store/sources.ts';
import { answerOf, postAs, runAction, signAndSend } from '../support/web.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

const identity = Keypair.generate();
let world: World;

beforeAll(async () => {
  world = await startWorld({ manualTicks: true, env: { ACTION_IDENTITY_SECRET: bs58.encode(identity.secretKey) } });
});
afterAll(() => world.close());

const tagOf = ({ address }, chatId: number, title: string) => sourceTag(world.db, { sale: address, chatId, title });

/** Presses the first preset, which buys 25 tokens. */
async function buyVia({ address }, tag?: string) {
  const { links } = await answerOf(fetch(world.services.links.action(address, ...(tag ? ['via', tag] : []))));
  return runAction(world.url + links.actions[0].href, await world.chain.wallet(), world.chain.connection);
}

async function buyWith(sale, marks) {
  const [view, wallet] = [await sale.view(), await world.chain.wallet()];
  const draft = world.wicket.draftPurchase(view, await world.wicket.getBuyer(view.sale, wallet.publicKey), TOKEN);
  await signAndSend(world.chain.connection, wallet, await world.wicket.prepare(draft, marks));
}

test('the Actions SDK verifies the memo of a purchase', async () => {
  const { signature } = await buyVia(await world.createSale());
  const { connection } = world.chain;
  const listed = (await connection.getSignaturesForAddress(identity.publicKey)).find(
    (entry) => entry.signature === signature,
  );
  expect(await verifySignatureInfoForIdentity(connection, identity, listed)).toBe(true);
});

test('purchases are counted by chat, from Actions and Solana Pay, once they have landed', async () => {
  const sale = await world.createSale();
  const [group, channel] = [await tagOf(sale, -1, 'Group'), await tagOf(sale, -2, 'Channel')];
  expect(await tagOf(sale, -1, 'Group')).toBe(group);
  await buyVia(sale, group);
  await purchasesByChat(world.services, sale.address);
  await buyVia(sale, group);
  await buyVia(sale);
  const wallet = await world.chain.wallet();
  const pay = () => postAs(world.services.links.pay(sale.address, 'buy', '7', 'via', channel), wallet);
  await pay();
  await signAndSend(world.chain.connection, wallet, (await pay()).transaction);

  expect(await purchasesByChat(world.services, sale.address)).toEqual([
    { chatId: -1, title: 'Group', purchases: 2, tokens: 50n * TOKEN },
    { chatId: -2, title: 'Channel', purchases: 1, tokens: 7n * TOKEN },
  ]);
});

test("a copied memo, a forged one, one with no purchase and another sale's tag count for nothing", async () => {
  const [sale, other] = [await world.createSale(), await world.createSale()];
  const tag = await tagOf(sale, -1, 'Group');
  const genuine = identityMemo(identity, tag);
  await buyWith(sale, genuine);
  await buyWith(sale, genuine);

  const forger = Keypair.generate();
  const forged = identityMemo(forger, tag);
  forged.extra[0].data = Buffer.from(
    String(forged.extra[0].data).replace(forger.publicKey.toBase58(), identity.publicKey.toBase58()),
  );
  await buyWith(sale, { ...forged, references: [identity.publicKey] });
  await buyVia(other, tag);

  const [view, wallet] = [await sale.view(), await world.chain.wallet()];
  const registration = world.wicket.draftRegistration(view, await world.wicket.getBuyer(view.sale, wallet.publicKey));
  const unsigned = await world.wicket.prepare(registration, identityMemo(identity, tag));
  await signAndSend(world.chain.connection, wallet, unsigned);

  expect(await purchasesByChat(world.services, sale.address)).toMatchObject([{ purchases: 1, tokens: TOKEN }]);
  expect(await purchasesByChat(world.services, other.address)).toEqual([]);
});
