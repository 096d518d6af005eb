import { PublicKey } from '@solana/web3.js';
import type { SaleView } from '../../sale/index.ts';
import { chatsOfSale, type SaleChat } from '../../store/chats.ts';
import { findRequiredHolding, type RequiredHolding } from '../../store/members.ts';
import { findRaffle, type Raffle } from '../../store/raffles.ts';
import { findSale, type SaleRow } from '../../store/sales.ts';
import type { WorkflowServices } from '../services.ts';

/** All that decides whether a sale takes a member, apart from the member. */
export interface Gate {
  sale: SaleRow;
  view: SaleView;
  raffle: Pick<Raffle, 'stage' | 'closesAt'> | undefined;
  holding: RequiredHolding | undefined;
  chats: SaleChat[];
  /** So many are joining that they share one reading a second. The claim of a seat and the chain have the last word. */
  isCrowd: boolean;
}

async function readGate({ db, wicket }: WorkflowServices, address: string, isCrowd: boolean): Promise<Gate | null> {
  const sale = await findSale(db, address);
  if (sale?.admission !== 'members' || sale.closedAt !== null) return null;
  const [view, raffle, holding, chats] = await Promise.all([
    wicket.getSale(new PublicKey(address)),
    findRaffle(db, address),
    findRequiredHolding(db, address),
    chatsOfSale(db, address),
  ]);
  return { sale, view, raffle: raffle && { stage: raffle.stage, closesAt: raffle.closesAt }, holding, chats, isCrowd };
}

/** `null` for a sale that is closed, unknown or not for members. */
export async function gateOf(services: WorkflowServices, address: string): Promise<Gate | null> {
  if (!(await services.sales.isCrowded(address))) return readGate(services, address, false);
  return services.cache.get(`gate:${address}`, 1, () => readGate(services, address, true));
}
