// The client's own drafts for a scene, read straight from the machine.
import { readBuyer } from '../../../bot/sale/chain/buyers.ts';
import { ViewReader } from '../../../bot/sale/chain/views.ts';
import { draftClaim } from '../../../bot/sale/drafts/claim.ts';
import { draftPurchase } from '../../../bot/sale/drafts/purchase.ts';
import { PROGRAM_ID } from '../../../bot/sale/index.ts';
import type { Scene } from './scene.ts';
import { vm } from './vm.ts';

const read = async (addresses) => addresses.map((address) => vm.account(address));
const rentRate = Object.assign(async () => ({ lamportsPerByte: vm.rent(0) / 128n }), { forget() {} });
/** Every wallet here has only associated accounts. */
const accounts = { read, readShared: read, rentRate, holdings: async () => [] };

export function draftsFor(scene: Scene) {
  const views = new ViewReader(accounts, PROGRAM_ID);
  const chain = { accounts, search: { ticketsOfSale: async () => scene.buyers.map(scene.ticket).filter(Boolean) } };
  const standing = async (wallet) => [
    await views.sale(scene.key.address),
    await readBuyer(accounts, scene.sale, wallet),
  ];
  return {
    purchase: async (wallet, amount) => draftPurchase(...(await standing(wallet)), amount, 0n),
    claim: async (wallet) => draftClaim(chain, ...(await standing(wallet)), {}),
  };
}
