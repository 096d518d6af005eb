import { linkOf } from '../support/telegram.ts';
import { proveLink } from '../support/web.ts';

/** A members-only sale that opens in a day, in a group of `count` members. */
export async function membersSale(world, count, options = {}) {
  const seller = await world.person('Seller');
  await seller.send('/start');
  const people = [];
  for (let index = 1; index <= count; index++) people.push(await world.person(`Member ${index}`));
  const group = world.telegram.group(seller, { title: 'Community', members: people });
  const times = { saleStart: world.clock.now() + 86_400 };
  const sale = await world.createSale({
    seller,
    chats: [group],
    title: 'Round one',
    admission: 'members',
    allowRegistration: false,
    times,
    ...options,
  });
  return { seller, people, group, sale };
}

export const tapJoin = (person, sale) => person.send(`/start join_${sale.address}`);

export async function proofLinkFor(person, sale) {
  await tapJoin(person, sale);
  return linkOf(await person.sees(/one seat for each member/), /\/join\//);
}

export const join = async (person, sale, wallet = person.wallet) => proveLink(await proofLinkFor(person, sale), wallet);

export const seatedWallets = async (sale) =>
  (await sale.snapshot()).tickets.map(({ buyer }) => buyer.toBase58()).sort();

export const walletsOf = (people) => people.map(({ wallet }) => wallet.publicKey.toBase58()).sort();
