import { type RaffleRecord, shortAddress } from '../../sale/index.ts';
import type { Db } from '../../store/database.ts';
import type { Member } from '../../store/members.ts';
import { enqueue, enqueueAll, withdraw } from '../../store/outbox.ts';
import { RANKS } from '../../store/schema/outbox.ts';
import { plain, t, type Variables } from '../../texts/index.ts';
import type { MemberNotices } from '../../workflows/ports.ts';
import { type Broadcast, broadcast } from '../chats/broadcast.ts';
import { lines } from '../lines.ts';
import { noticeButton } from '../panel/item.ts';
import { timeTag } from '../time.ts';
import type { Wording } from './wording.ts';

const DAY = 86_400;
/** When this many are seated together, their pages get time to show the seat and so spare the message. */
const CROWD = 10;
const PAGE_SECONDS = 20;

/** One message tells a member what became of their request. */
const seatKey = ({ id }: Member): string => `seating:m${id}`;

export const commitmentName = ({ slot }: RaffleRecord): string => `raffle-commit:s${slot}`;

const fileOf = (record: RaffleRecord): Broadcast['document'] => ({
  name: 'raffle.json',
  bytes: Buffer.from(JSON.stringify(record, null, 1)),
});

/** Writes to each of these members who has not asked to be forgotten. */
function toMembers(
  tx: Db,
  title: string,
  members: Member[],
  word: (about: Variables, member: Member) => Broadcast,
): Promise<void> {
  const messages = members.flatMap((member) =>
    member.userId === null
      ? []
      : {
          ...word({ title, wallet: shortAddress(member.wallet) }, member),
          key: seatKey(member),
          chatId: member.userId,
        },
  );
  return enqueueAll(tx, messages);
}

export const memberNotices: Wording<MemberNotices> = {
  entered: (_, tx, { sale, request, wallet, closesAt }) =>
    enqueue(tx, {
      key: `entered:${request.reference}`,
      chatId: request.userId,
      text: t('join-entered', { title: sale.title, wallet: shortAddress(wallet), time: timeTag(closesAt) }),
      rank: RANKS.idle,
      staleAfter: closesAt,
    }),

  seating: ({ links, clock }, tx, { sale, members, reasons }) =>
    toMembers(tx, sale.title, members, (about, { wallet }) => {
      const reason = reasons.get(wallet);
      if (reason) return { text: t('join-unseated', { ...about, reason }) };
      const buttons = [[{ text: plain('join-open-sale'), url: links.sale(sale.address) }]];
      return {
        text: t('join-seated', about),
        buttons,
        rank: RANKS.idle,
        notBefore: members.length >= CROWD ? clock.now() + PAGE_SECONDS : 0,
      };
    }),

  seatShown: (_, tx, { member }) => withdraw(tx, seatKey(member)),

  placeLost: (_, tx, { sale, member, standing }) =>
    toMembers(tx, sale.title, [member], (about) => ({ text: t('join-withdrawn', { ...about, standing }) })),

  async membersUnseen({ clock }, tx, { sale: { address, title, ownerId }, chat }) {
    const key = `cannot-check:${address}@${chat.chatId}:d${Math.floor(clock.now() / DAY)}`;
    if (ownerId !== null)
      await enqueue(tx, { key, chatId: ownerId, text: t('members-unseen', { title, chat: chat.title }) });
  },

  raffleCommitted(_, tx, { sale, record, until }) {
    const { hash, slot, seats, entrants } = record;
    const text = t('raffle-committed', {
      title: sale.title,
      hash,
      slot: String(slot),
      seats,
      entrants: entrants.length,
    });
    return broadcast(tx, sale.address, commitmentName(record), {
      text,
      document: fileOf(record),
      rank: RANKS.urgent,
      staleAfter: until,
    });
  },

  raffleNotNeeded: ({ clock }, tx, { sale, entrants, left }) =>
    broadcast(tx, sale.address, 'raffle-result', {
      text: t('raffle-not-needed', { title: sale.title, entrants, left }),
      staleAfter: clock.now() + 3600,
    }),

  async raffleDrawn(_, tx, { sale, record, passedOver, losers }) {
    const { hash, slot, seats, entrants } = record;
    const flags = `--hash ${hash} --slot ${slot} --seats ${seats}`;
    const text = lines(
      t('raffle-drawn', { title: sale.title, seats, entrants: entrants.length, flags }),
      passedOver > 0 && t('raffle-passed-over', { count: passedOver }),
    );
    await broadcast(tx, sale.address, 'raffle-result', { text, document: fileOf(record) });
    await toMembers(tx, sale.title, losers, (about) => ({ text: t('raffle-lost', about) }));
  },

  async raffleMissed(_, tx, { sale: { address, title, ownerId }, closesAt, movedTo }) {
    if (ownerId === null) return;
    await enqueue(tx, {
      key: `raffle-missed:${address}:t${closesAt}`,
      chatId: ownerId,
      text: movedTo ? t('raffle-moved', { title, time: timeTag(movedTo) }) : t('raffle-impossible', { title }),
      buttons: [[noticeButton(address, movedTo ? 'raffle' : 'whitelist')]],
    });
  },
};
