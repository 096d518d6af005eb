import { RANKS } from '../../bot/store/schema/outbox.ts';
import { SendBudget } from '../../bot/botapi/budget.ts';
import { startDatabase } from '../support/world-database.ts';

let database;
let nowMs = 1_800_000_000_000;
let replicas: SendBudget[];
let lastChat = 0;
beforeAll(async () => {
  database = await startDatabase();
  const clock = { nowMs: () => nowMs, now: () => Math.floor(nowMs / 1000) };
  replicas = [new SendBudget(database.db, clock), new SendBudget(database.db, clock)];
});
beforeEach(() => void (nowMs += 3_600_000));
afterAll(() => database.close());

/** Spends, on each replica in turn, until there is no more room. Gives how many requests that was. */
async function spendAll(rank, chatId?: number, kind = 'send') {
  for (let count = 0; ; count++) {
    const slot = await replicas[count % 2].take({ chatId: chatId ?? ++lastChat, kind, rank }, 0);
    if ('busyUntilMs' in slot) return count;
    await slot.used();
  }
}

test("each rank leaves room for those above it, on any replica, and together they stay within Telegram's 30", async () => {
  const counts = [];
  for (const rank of ['idle', 'notice', 'timed', 'reply', 'urgent']) counts.push(await spendAll(RANKS[rank]));
  expect(counts).toEqual([18, 4, 4, 3, 1]);
  nowMs += 1000;
  expect(await spendAll(RANKS.urgent)).toBe(30);
});

test('answers and edits in a group leave room for its opening post', async () => {
  let answers = 0;
  for (let second = 0; second < 50; second++, nowMs += 1000) {
    answers += (await spendAll(RANKS.reply, -1)) + (await spendAll(RANKS.notice, -1, 'edit'));
  }
  expect([answers, await spendAll(RANKS.urgent, -1)]).toEqual([17, 3]);
});

test('those who wait are served by rank, not by arrival', async () => {
  await spendAll(RANKS.urgent);
  const served = [];
  const waiting = ['idle', 'timed', 'reply'].map((rank) =>
    replicas[0].take({ chatId: ++lastChat, kind: 'send', rank: RANKS[rank] }, 60_000).then(() => served.push(rank)),
  );
  await new Promise((resolve) => setTimeout(resolve, 200));
  nowMs += 1000;
  await Promise.all(waiting);
  expect(served).toEqual(['reply', 'timed', 'idle']);
});

test('a 429 holds its chat for every rank and replica, and three in quiet chats hold the whole bot', async () => {
  const throttle = async (chatId) => (await replicas[0].take({ chatId, kind: 'reply', rank: RANKS.reply }, 0)).used(30);
  const urgent = (chatId) => replicas[1].take({ chatId, kind: 'send', rank: RANKS.urgent }, 0);
  await throttle(1);
  expect(await urgent(1)).toEqual({ busyUntilMs: nowMs + 30_000 });
  expect(await urgent(2)).toHaveProperty('used');
  await throttle(3);
  await throttle(4);
  expect(await urgent(5)).toEqual({ busyUntilMs: nowMs + 30_000 });
});
