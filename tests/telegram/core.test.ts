import { createConversation } from '@grammyjs/conversations';
import { jest } from '@jest/globals';
import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { sql } from 'drizzle-orm';
import { Composer, InlineKeyboard } from 'grammy';
import { z } from 'zod';
import { enqueue } from '../../bot/store/outbox.ts';
import { downloadFile } from '../../bot/botapi/client.ts';
import { enterAfresh } from '../../bot/telegram/conversations.ts';
import { buttonPayload, startPayload } from '../../bot/telegram/payload.ts';
import { startWorld, type World } from '../support/world.ts';

const choice = buttonPayload('t-choice', { count: z.coerce.number().int() });
const invite = startPayload('t-invite', { code: z.string() });
let world: World;
let gate = Promise.resolve();

async function quiz(conversation, ctx) {
  const answers = [];
  for (const question of ['First?', 'Second?']) {
    await ctx.reply(question);
    answers.push((await conversation.waitFor('message:text')).message.text);
    if (answers.at(-1) === 'break') throw new Error('A step broke.');
  }
  await ctx.reply(`You said ${answers.join(' and ')}.`);
}

/** A feature that does nothing but show what the core does for every feature. */
function probe({ api, db }) {
  const handlers = new Composer();
  handlers.command('queue', (ctx) => enqueue(db, { key: 'queued', chatId: ctx.chatId, text: 'Queued' }));
  handlers.command('quiz', (ctx) => enterAfresh(ctx, 'quiz'));
  handlers.command('echo', (ctx) => ctx.reply(`Echo ${ctx.match}`));
  handlers.command('slow', (ctx) => gate.then(() => ctx.reply('Echo slow')));
  handlers.command('boom', () => Promise.reject(new Error('A handler broke.')));
  handlers.command('pick', (ctx) =>
    ctx.reply('Pick', { reply_markup: new InlineKeyboard().text('Three', choice.pack({ count: 3 })) }),
  );
  handlers.use(
    choice.handle((ctx, { count }) => ctx.editMessageText(`Picked ${count}`, { reply_markup: ctx.msg.reply_markup })),
  );
  handlers.use(invite.handle((ctx, { code }) => ctx.reply(`Invited with ${code}`)));
  handlers.on('message:document', async (ctx) =>
    ctx.reply(`Read ${Buffer.from(await downloadFile(api, (await ctx.getFile()).file_path))}`),
  );
  return { conversations: [createConversation(quiz)], handlers };
}

beforeAll(async () => void (world = await startWorld({ extraFeatures: [probe] })));
afterAll(() => world.close());

async function say(person, text, reply) {
  await person.send(text);
  return person.sees(reply);
}
const echoes = (person) => person.messages.map(({ text }) => text).filter((text) => text.startsWith('Echo'));

async function everythingKept() {
  const tables = ['updates', 'key_values', 'outbox'];
  const rows = await Promise.all(
    tables.map(async (table) => (await world.db.execute(sql.raw(`select * from ${table}`))).rows),
  );
  return JSON.stringify([rows, world.logs]);
}

describe('the basics', () => {
  test('/start, /help, /privacy and anything else get an answer', async () => {
    const ann = world.telegram.person('Ann');
    await say(ann, '/start nobody-claims-this', /whitelist token sales/);
    await say(ann, '/help', /\/privacy – What this bot keeps about you/);
    await say(ann, '/privacy', /keeps no group conversation/);
    await say(ann, 'hello', /did not understand/);
    const menu = await world.services.api.getMyCommands({ scope: { type: 'all_group_chats' } });
    expect(menu.map(({ command }) => command)).toEqual(expect.arrayContaining(['help', 'privacy']));
  });

  test('a feature claims its deep links, and reads files', async () => {
    const ann = world.telegram.person('Ann');
    await ann.open(world.services.links.bot(invite.pack({ code: 'a_b-c' })));
    await ann.sees('Invited with a_b-c');
    await ann.sendFile('note.txt', 'this file');
    await ann.sees('Read this file');
  });

  test('every press is answered: a repeat that changes nothing, and a forged one too', async () => {
    const ann = world.telegram.person('Ann');
    const message = await say(ann, '/pick', 'Pick');
    await ann.press('Three');
    expect((await ann.press('Three', { on: message })).text).toBeFalsy();
    expect(message.text).toBe('Picked 3');
    expect((await ann.pressData(message, 't-choice:many')).text).toMatch(/no longer works/);
  });

  test('a handler that fails tells the person, and the chat goes on', async () => {
    const ann = world.telegram.person('Ann');
    await say(ann, '/boom', /went wrong on my side/);
    await say(ann, '/echo again', 'Echo again');
    expect(world.errors()).toContainEqual(
      expect.objectContaining({ msg: 'A handler failed', update: expect.any(Number) }),
    );
  });

  test('a reply waits out a short flood limit', async () => {
    const ann = world.telegram.person('Ann');
    world.telegram.faults.throttleNext((method, { chat_id }) => method === 'sendMessage' && chat_id === ann.id, 1);
    await say(ann, '/echo late', 'Echo late');
  });
});

describe('updates', () => {
  test('delivered twice act once', async () => {
    const ann = world.telegram.person('Ann');
    await say(ann, '/echo 1', 'Echo 1');
    const poll = jest.spyOn(world.telegram.network.updates, 'poll');
    world.telegram.faults.repeatLastUpdate();
    await world.until('the bot has stored the repeat and asks for more', () => poll.mock.calls.length > 0);
    poll.mockRestore();
    await say(ann, '/echo 2', 'Echo 2');
    expect(echoes(ann)).toEqual(['Echo 1', 'Echo 2']);
  });

  test('are tried again when the database fails under a handler', async () => {
    const ann = world.telegram.person('Ann');
    const rename = (from, to) => world.db.execute(sql.raw(`alter table ${from} rename to ${to}`));
    await rename('outbox', 'outbox_away');
    await ann.send('/queue');
    await world
      .until('the update has failed', () => world.errors().some(({ step }) => step === 'updates'))
      .finally(() => rename('outbox_away', 'outbox'));
    await ann.sees('Queued');
  });

  test('keep their order in a chat, and a slow chat holds up no other', async () => {
    const [ann, bob] = [world.telegram.person('Ann'), world.telegram.person('Bob')];
    let open;
    gate = new Promise((resolve) => (open = resolve));
    await ann.send('/slow');
    await ann.send('/echo next');
    await say(bob, '/echo bob', 'Echo bob');
    expect(echoes(ann)).toEqual([]);
    open();
    await ann.sees('Echo next');
    expect(echoes(ann)).toEqual(['Echo slow', 'Echo next']);
  });
});

describe('a conversation', () => {
  test('survives a restart, a command, and an answer sent while the bot was off', async () => {
    const ann = world.telegram.person('Ann');
    await say(ann, '/quiz', 'First?');
    await say(ann, 'one', 'Second?');
    await say(ann, '/help', /What I can do/);
    await world.stop();
    await ann.send('two');
    await world.start();
    await ann.sees('You said one and two.');
  });

  test('keeps its earlier answers when a step fails, or a reply is lost', async () => {
    const ann = world.telegram.person('Ann');
    await say(ann, '/quiz', 'First?');
    await say(ann, 'one', 'Second?');
    await say(ann, 'break', /went wrong/);
    world.telegram.faults.loseNextReply((method, { text }) => text === 'You said one and lost.');
    await say(ann, 'lost', /went wrong/);
    await say(ann, 'two', 'You said one and two.');
    expect(await everythingKept()).not.toContain(world.telegram.token.split(':')[1]);
  });

  test('ends on /cancel', async () => {
    const ann = world.telegram.person('Ann');
    await say(ann, '/quiz', 'First?');
    await say(ann, '/cancel', 'Cancelled.');
    await say(ann, 'one', /did not understand/);
    await say(ann, '/cancel', /nothing to cancel/);
  });
});

describe('a secret', () => {
  const PHRASE = 'legal winner thank year wave sausage worth useful legal winner thank yellow';

  test.each([
    ['private key', bs58.encode(Keypair.generate().secretKey)],
    ['seed phrase', PHRASE],
  ])('that is a %s is deleted, and is no answer', async (kind, secret) => {
    const ann = world.telegram.person('Ann');
    await say(ann, '/quiz', 'First?');
    await say(ann, `mine: ${secret}`, new RegExp(`That is a ${kind}.*I deleted the message`));
    expect(world.telegram.calls).toContainEqual(
      expect.objectContaining({ method: 'deleteMessage', params: expect.objectContaining({ chat_id: ann.id }) }),
    );
    await say(ann, 'one', 'Second?');
    expect(await everythingKept()).not.toContain(secret);
  });

  test('is not stored while it waits its turn', async () => {
    const ann = world.telegram.person('Ann');
    let open;
    gate = new Promise((resolve) => (open = resolve));
    await ann.send('/slow');
    await ann.send(PHRASE);
    await ann.send('/echo marker');
    const kept = await world.until(
      'the updates are stored',
      async () => /^.*echo marker.*$/s.exec(await everythingKept())?.[0],
    );
    open();
    expect(kept).not.toContain('sausage');
    await ann.sees(/seed phrase/);
  });

  test("in a group is deleted too, while the group's other talk is not even stored", async () => {
    const ann = world.telegram.person('Ann');
    const group = world.telegram.group(ann);
    await ann.send('/echo ready', { in: group });
    await group.sees('Echo ready');
    const stored = async () => (await world.db.execute(sql`select id from updates`)).rows.length;
    const before = await stored();
    await ann.send(`Look: ${'ab'.repeat(32)}`, { in: group });
    await ann.send(PHRASE, { in: group });
    await group.sees(/seed phrase.*I deleted the message/);
    expect(await stored()).toBe(before + 1);
  });
});
