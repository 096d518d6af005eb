import { PublicKey } from '@solana/web3.js';
import { decidingBlockhash, drawWinners, entrantsHash, hasEnded, type RaffleRecord } from '../../sale/index.ts';
import type { JobFactory } from '../../schedule/job.ts';
import type { Db } from '../../store/database.ts';
import { type Member, membersIn, moveMembers } from '../../store/members.ts';
import { findRaffle, lockRaffle, rafflesDue, updateRaffle } from '../../store/raffles.ts';
import { findSale, type SaleRow } from '../../store/sales.ts';
import { stillMembers } from '../members/departures.ts';
import { seatsForMembers } from '../members/seats.ts';
import type { WorkflowServices } from '../services.ts';
import { rescueRaffle } from './missed.ts';

/** A minute and a half at the quickest slot time, so the notice is out, or dropped, well before the block exists. */
const SLOTS_AHEAD = 450;
const NOTICE_SECONDS = 45;
const POLL_SECONDS = 5;
const RETRY_SECONDS = 30;

async function commit({ clock, tell }: WorkflowServices, tx: Db, sale: SaleRow, record: RaffleRecord): Promise<void> {
  await tell(tx, 'raffleCommitted', { sale, record, until: clock.now() + NOTICE_SECONDS });
  await updateRaffle(tx, sale.address, { stage: 'committed', record, dueAt: clock.now() + POLL_SECONDS });
}

async function endWithoutDraw(tx: Db, sale: SaleRow, entered: Member[]): Promise<void> {
  await moveMembers(tx, entered, 'admitted');
  await updateRaffle(tx, sale.address, { stage: 'over', record: null, dueAt: null });
}

async function closeEntries(services: WorkflowServices, sale: SaleRow): Promise<void> {
  const { db, wicket, clock } = services;
  // Read before the chain is, so that a member who is seated meanwhile is not missed by both.
  const promised = (await membersIn(db, sale.address, 'admitted')).length;
  const view = await wicket.findSale(new PublicKey(sale.address));
  const slot = (await wicket.connection.getSlot('confirmed')) + SLOTS_AHEAD;
  await db.transaction(async (tx) => {
    const raffle = await lockRaffle(tx, sale.address);
    if (raffle?.stage !== 'open' || clock.now() < raffle.closesAt) return;
    const entered = await membersIn(tx, sale.address, 'entered');
    if (view && entered.length === 0 && (await rescueRaffle(services, tx, sale, view, raffle))) return;
    // With nothing left to give, seating tells each entrant so.
    const seats = view ? Math.max(0, seatsForMembers(view) - promised) : 0;
    if (seats > 0 && entered.length > seats) {
      const entrants = entered.map(({ wallet }) => wallet).sort();
      return commit(services, tx, sale, { sale: sale.address, seats, slot, hash: entrantsHash(entrants), entrants });
    }
    await endWithoutDraw(tx, sale, entered);
    if (seats > 0)
      await services.tell(tx, 'raffleNotNeeded', { sale, entrants: entered.length, left: seats - entered.length });
  });
}

/** The wallets that get the seats: the lowest lots among those who are still members. */
async function seatedBy(
  services: WorkflowServices,
  sale: SaleRow,
  record: RaffleRecord,
  blockhash: string,
  signal: AbortSignal,
): Promise<Set<string>> {
  const entered = new Map(
    (await membersIn(services.db, sale.address, 'entered')).map((member) => [member.wallet, member]),
  );
  const line = drawWinners(record.entrants, record.entrants.length, blockhash).flatMap(
    (wallet) => entered.get(wallet) ?? [],
  );
  const seated = new Set<string>();
  while (seated.size < record.seats && line.length > 0) {
    const next = line.splice(0, record.seats - seated.size);
    for (const { wallet } of await stillMembers(services, sale, next, signal)) seated.add(wallet);
  }
  return seated;
}

async function publish(
  { tell }: WorkflowServices,
  tx: Db,
  sale: SaleRow,
  committed: RaffleRecord,
  blockhash: string,
  winners: Set<string>,
): Promise<void> {
  const { entrants, seats } = committed;
  const record = { ...committed, blockhash, winners: drawWinners(entrants, seats, blockhash) };
  const entered = await membersIn(tx, sale.address, 'entered');
  const losers = entered.filter(({ wallet }) => !winners.has(wallet));
  await moveMembers(
    tx,
    entered.filter(({ wallet }) => winners.has(wallet)),
    'admitted',
  );
  await moveMembers(tx, losers, 'unseated');
  await updateRaffle(tx, sale.address, { stage: 'over', record, dueAt: null });
  const passedOver = record.winners.filter((wallet) => !winners.has(wallet)).length;
  await tell(tx, 'raffleDrawn', { sale, record, passedOver, losers });
}

/** A draw counts only if a chat heard of its slot beforehand. If none did, as in an outage, a later slot is named. */
async function draw(
  services: WorkflowServices,
  sale: SaleRow,
  record: RaffleRecord,
  signal: AbortSignal,
): Promise<void> {
  const { db, wicket, clock } = services;
  const blockhash = await decidingBlockhash(wicket.connection, record.slot);
  if (!blockhash) return updateRaffle(db, sale.address, { dueAt: clock.now() + POLL_SECONDS });
  const winners = await seatedBy(services, sale, record, blockhash, signal);
  const view = await wicket.findSale(new PublicKey(sale.address));
  const slot = (await wicket.connection.getSlot('confirmed')) + SLOTS_AHEAD;
  await db.transaction(async (tx) => {
    if (await services.chats.wasCommitmentHeard(tx, sale.address, record))
      return publish(services, tx, sale, record, blockhash, winners);
    if (view && !hasEnded(view)) return commit(services, tx, sale, { ...record, slot });
    return endWithoutDraw(tx, sale, await membersIn(tx, sale.address, 'entered'));
  });
}

export const raffleDraws: JobFactory<WorkflowServices> = (services) => {
  const { db, clock, log } = services;
  return {
    name: 'raffle',
    concurrency: 4,
    due: () => rafflesDue(db, clock.now()),
    async work(address, stopping) {
      const [sale, raffle] = [await findSale(db, address), await findRaffle(db, address)];
      if (!sale || !raffle || raffle.stage === 'over') return;
      await (raffle.record ? draw(services, sale, raffle.record, stopping) : closeEntries(services, sale)).catch(
        async (err: unknown) => {
          if (stopping.aborted) return;
          log.error({ err, sale: address }, 'The raffle failed, and will be tried again');
          await updateRaffle(db, address, { dueAt: clock.now() + RETRY_SECONDS });
        },
      );
    },
  };
};
