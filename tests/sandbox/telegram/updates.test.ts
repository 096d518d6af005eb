import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Api, Bot, HttpError, InlineKeyboard, webhookCallback } from 'grammy';
import { Person } from '../../../bot/sandbox/telegram/index.ts';
import { startTelegram } from '../../support/telegram.ts';
import { waitFor } from '../../support/telegram-reading.ts';
import { refusal, useTelegram } from './setup.ts';

const t = useTelegram();
const newBot = () => new Bot(t.tg.token, { client: { apiRoot: t.tg.apiRoot } });

describe('long polling', () => {
  test('carries a whole exchange with a running bot', async () => {
    const bot = newBot();
    bot.command('ask', (ctx) => ctx.reply('Sure?', { reply_markup: new InlineKeyboard().text('Yes', 'yes') }));
    bot.callbackQuery('yes', (ctx) => Promise.all([ctx.editMessageText('Agreed'), ctx.answerCallbackQuery('Thanks')]));
    const running = bot.start();
    await t.ann.send('/ask');
    expect(await t.ann.press('Yes')).toMatchObject({ text: 'Thanks' });
    expect((await t.ann.sees('Agreed')).buttons).toEqual([]);
    await bot.stop();
    await running;
  });

  test('repeats an update until it is confirmed, for 24 hours', async () => {
    await t.news();
    await t.ann.send('one');
    expect(await t.api.getUpdates()).toHaveLength(1);
    expect(await t.api.getUpdates()).toHaveLength(1);
    t.nowMs += 24 * 3600_000;
    expect(await t.api.getUpdates()).toEqual([]);
  });

  test('a second poller ends the first with a 409', async () => {
    const polls = [0, 1].map(() => t.api.getUpdates({ offset: 99, timeout: 60 }));
    await expect(Promise.race(polls)).rejects.toMatchObject(refusal(409, /^Conflict: terminated by other getUpdates/));
    await t.ann.send('ends the other poll');
    await Promise.allSettled(polls);
  });

  test('remembers allowed_updates, and sends chat_member only on request', async () => {
    const group = t.tg.group(t.ann);
    group.add(t.tg.person());
    expect((await t.news()).some((update) => update.chat_member)).toBe(false);
    await t.api.getUpdates({ allowed_updates: ['chat_member'] });
    await t.news();
    group.add(t.tg.person());
    expect((await t.news()).map(Object.keys)).toEqual([['update_id', 'chat_member']]);
  });

  test('a wrong token gets a 401', async () => {
    await expect(new Api('1:x', { apiRoot: t.tg.apiRoot }).getMe()).rejects.toMatchObject(refusal(401, 'Unauthorized'));
  });
});

describe('webhooks', () => {
  test('follow the rules for addresses and secrets, and exclude polling', async () => {
    await expect(t.api.setWebhook('http://bot.example/hook')).rejects.toThrow('An HTTPS URL must be provided');
    await expect(t.api.setWebhook('https://bot.example:3000')).rejects.toThrow('only on ports');
    await expect(t.api.setWebhook('https://bot.example', { secret_token: 'a b' })).rejects.toThrow('unallowed');
    await t.news();
    await t.api.setWebhook('https://bot.example');
    await expect(t.api.getUpdates()).rejects.toMatchObject(refusal(409, /while webhook is active/));
  });

  test('carry the secret, and come again after a failure', async () => {
    const bot = newBot();
    bot.hears('ping', (ctx) => ctx.reply('pong'));
    const handle = webhookCallback(bot, 'http', { secretToken: 'secret' });
    let requests = 0;
    const server = createServer((request, response) =>
      requests++ ? handle(request, response) : response.writeHead(503).end(),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await t.api.setWebhook(`http://127.0.0.1:${server.address().port}`, {
      secret_token: 'secret',
      drop_pending_updates: true,
    });
    await t.ann.send('ping');
    await t.ann.sees('pong');
    expect(requests).toBe(2);
    expect((await t.api.getWebhookInfo()).last_error_message).toMatch('503');
    server.close().closeAllConnections();
  });
});

describe('faults', () => {
  test('an outage refuses calls and keeps what people wrote', async () => {
    t.tg.faults.setDown(true);
    await t.ann.send('anyone there?');
    await expect(t.news()).rejects.toMatchObject(refusal(502, 'Bad Gateway'));
    t.tg.faults.setDown(false);
    expect(await t.news()).toMatchObject([{ message: { text: 'anyone there?' } }]);
  });

  test('a message whose reply was lost has still arrived; a refused one has not', async () => {
    t.tg.faults.loseNextReply('sendMessage');
    t.tg.faults.throttleNext((_, { text }) => text === 'refused', 3);
    await expect(t.api.sendMessage(t.ann.id, 'arrived')).rejects.toBeInstanceOf(HttpError);
    await expect(t.api.sendMessage(t.ann.id, 'refused')).rejects.toMatchObject({ parameters: { retry_after: 3 } });
    expect(t.ann.messages.map(({ text }) => text)).toEqual(['arrived']);
    expect(t.tg.refused()).toMatchObject([{ method: 'sendMessage', error: { code: 429 } }]);
  });

  test('an update can arrive twice', async () => {
    t.tg.faults.setDeliverTwice(true);
    await t.ann.send('echo');
    const first = await t.news();
    expect(first).toHaveLength(1);
    expect(await t.news()).toEqual(first);
    expect(await t.news()).toEqual([]);
  });
});

test('chats, files and waiting updates outlive a restart', async () => {
  const directory = mkdtempSync(join(tmpdir(), 'wicket-telegram-'));
  const before = await startTelegram({ directory });
  const bob = before.person('Bob');
  const { document } = await bob.sendFile('list.txt', 'kept');
  await before.close();

  const after = await startTelegram({ directory });
  new Person(after.network, bob.id).send('again');
  const updates = await new Api(after.token, { apiRoot: after.apiRoot }).getUpdates();
  expect(updates.map(({ update_id, message }) => [update_id, message.message_id])).toEqual([
    [1, 1],
    [1002, 2],
  ]);
  expect(String(after.network.storage.readFile(document))).toBe('kept');
  await after.close();
  rmSync(directory, { recursive: true });
});

test('a wait that fails prints the chat', async () => {
  await t.api.sendMessage(t.ann.id, 'Which wallet?', { reply_markup: new InlineKeyboard().text('Back', 'back') });
  const wait = waitFor(
    t.tg.network,
    'a price',
    () => undefined,
    () => t.ann.id,
    0,
  );
  await expect(wait).rejects.toThrow(
    'Waited in vain for a price\n--- Ann ---\nAnn: /start\nWicket: Which wallet?\n    [Back]',
  );
});
