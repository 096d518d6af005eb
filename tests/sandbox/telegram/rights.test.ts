import { InputFile } from 'grammy';
import { png, refusal, useTelegram } from './setup.ts';

const it = useTelegram();
const WEB = { url: 'https://sale.example.com/a' };
const KINDS = {
  url: WEB.url,
  callback_data: 'a',
  copy_text: { text: 'a' },
  login_url: WEB,
  web_app: WEB,
  switch_inline_query: 'a',
  switch_inline_query_current_chat: 'a',
  switch_inline_query_chosen_chat: { allow_user_chats: true },
  pay: true,
  callback_game: {},
};
const SWITCHES = Object.keys(KINDS).filter((kind) => kind.startsWith('switch'));

test.each([
  ['private', ['pay', 'callback_game']],
  ['group', ['web_app', 'pay', 'callback_game']],
  ['supergroup', ['web_app', 'pay', 'callback_game']],
  ['channel', ['web_app', ...SWITCHES, 'pay', 'callback_game']],
])('a %s chat refuses only these buttons, in a message and in an edit: %j', async (type, expected) => {
  it.tg.network.state.domain = 'sale.example.com';
  const { id } = type === 'private' ? it.ann : it.tg.group(it.ann, { type });
  const { message_id } = await it.api.sendMessage(id, 'Edit me');
  const refused = { sent: [], edited: [] };
  for (const [kind, value] of Object.entries(KINDS)) {
    const reply_markup = { inline_keyboard: [[{ text: kind, [kind]: value }]] };
    await it.api.sendMessage(id, 'Hi', { reply_markup }).catch(() => refused.sent.push(kind));
    await it.api.editMessageReplyMarkup(id, message_id, { reply_markup }).catch(() => refused.edited.push(kind));
  }
  expect(refused).toEqual({ sent: expected, edited: expected });
});

test.each([
  ['https://other.example.com/a', /BOT_DOMAIN_INVALID/],
  ['http://sale.example.com/a', /Only HTTPS links are allowed/],
])('a login button for %s is refused', async (url, description) => {
  it.tg.network.state.domain = 'sale.example.com';
  const reply_markup = { inline_keyboard: [[{ text: 'Join', login_url: { url } }]] };
  await expect(it.api.sendMessage(it.ann.id, 'Hi', { reply_markup })).rejects.toMatchObject(refusal(400, description));
});

test("a group's permissions bind the bot kind by kind, until it is an admin", async () => {
  const group = it.tg.group(it.ann, { bot: 'member' });
  group.setPermissions({ can_send_photos: false });
  const photo = () => it.api.sendPhoto(group.id, new InputFile(png()));
  await expect(photo()).rejects.toMatchObject(refusal(400, /not enough rights to send photos/));
  expect((await it.api.sendMessage(group.id, 'Hi')).text).toBe('Hi');
  group.addBot('admin');
  expect((await photo()).photo).toHaveLength(1);
});

test('a topic, General too, is shut to a bot that cannot manage topics, and its reopening is an update', async () => {
  const forum = it.tg.group(it.ann, { forum: true, bot: { can_pin_messages: true } });
  for (const topic of [forum.createTopic('Launch'), undefined]) {
    const post = () => it.api.sendMessage(forum.id, 'Hi', { message_thread_id: topic });
    forum.closeTopic(topic);
    await expect(post()).rejects.toMatchObject(refusal(400, /TOPIC_CLOSED/));
    forum.reopenTopic(topic);
    const { forum_topic_reopened, message_thread_id } = (await it.news()).at(-1).message;
    expect([forum_topic_reopened, message_thread_id]).toEqual([{}, topic]);
    expect((await post()).message_thread_id).toBe(topic);
  }
});

test('a long paste arrives as several messages', async () => {
  await it.ann.send('a line of twenty-four...\n'.repeat(200));
  expect((await it.news()).map(({ message }) => message.text.split('\n').length)).toEqual([163, 37]);
});
