import { InlineKeyboard, InlineQueryResultBuilder, Keyboard } from 'grammy';
import { refusal, useTelegram } from './setup.ts';

const t = useTelegram();
const say = (chat: { id: number }, other?) => t.api.sendMessage(chat.id, 'hi', other);
const heard = async () => (await t.news()).map(({ message }) => message?.text).filter(Boolean);

describe('who the bot may write to', () => {
  test('not to a stranger, nor after a block or a deleted account', async () => {
    await expect(say({ id: 42 })).rejects.toMatchObject(refusal(400, 'Bad Request: chat not found'));
    await expect(say(t.tg.person())).rejects.toMatchObject(
      refusal(403, "Forbidden: bot can't initiate conversation with a user"),
    );
    t.ann.blockBot();
    expect((await t.news())[0].my_chat_member.new_chat_member.status).toBe('kicked');
    await expect(say(t.ann)).rejects.toMatchObject(refusal(403, 'Forbidden: bot was blocked by the user'));
    t.ann.person.deleteAccount();
    await expect(say(t.ann)).rejects.toMatchObject(refusal(403, 'Forbidden: user is deactivated'));
  });

  test.each(['group', 'supergroup', 'channel'])('not to a %s that kicked it', async (type) => {
    const group = t.tg.group(t.ann, { type });
    await say(group);
    group.kickBot();
    await expect(say(group)).rejects.toMatchObject(refusal(403, `Forbidden: bot was kicked from the ${type} chat`));
  });

  test('posting in a channel, pinning and inviting each need their right', async () => {
    const channel = t.tg.group(t.ann, { type: 'channel', bot: 'member' });
    await expect(say(channel)).rejects.toThrow('need administrator rights in the channel chat');
    await expect(t.api.getChatMember(channel.id, t.ann.id)).rejects.toThrow('member list is inaccessible');

    const group = t.tg.group(t.ann, { bot: 'member' });
    const { message_id } = await say(group);
    await expect(t.api.pinChatMessage(group.id, message_id)).rejects.toThrow('not enough rights');
    group.addBot({ can_pin_messages: true });
    await t.api.pinChatMessage(group.id, message_id);
    expect((await t.api.getChat(group.id)).pinned_message.message_id).toBe(message_id);
    await expect(t.api.createChatInviteLink(group.id)).rejects.toThrow('not enough rights');
  });

  test('a group that became a supergroup names its new id', async () => {
    const group = t.tg.group(t.ann, { type: 'group' });
    const oldId = group.id;
    await t.news();
    const newId = group.migrate();
    expect((await t.news()).map(({ message }) => message)).toMatchObject([
      { chat: { id: oldId }, migrate_to_chat_id: newId },
      { chat: { id: newId }, migrate_from_chat_id: oldId },
    ]);
    await expect(say({ id: oldId })).rejects.toMatchObject({
      ...refusal(400, 'Bad Request: group chat was upgraded to a supergroup chat'),
      parameters: { migrate_to_chat_id: newId },
    });
    expect((await say(group)).chat.type).toBe('supergroup');
  });

  test('neither the General topic nor a deleted one can be named', async () => {
    const forum = t.tg.group(t.ann, { forum: true, bot: 'absent' });
    const message_thread_id = forum.createTopic('News');
    forum.addBot();
    expect(await say(forum, { message_thread_id })).toMatchObject({ message_thread_id, is_topic_message: true });
    await expect(say(forum, { message_thread_id: 1 })).rejects.toThrow('message thread not found');
    forum.deleteTopic(message_thread_id);
    await expect(say(forum, { message_thread_id })).rejects.toThrow('message thread not found');
    expect(forum.messages).toEqual([]);
  });
});

describe('what the bot hears', () => {
  test('in privacy mode, only what is meant for it', async () => {
    const group = t.tg.group(t.ann, { bot: 'member' });
    for (const text of ['hello', '/early', '/sale@OtherBot', '/sale@WicketSandboxBot'])
      await t.ann.send(text, { in: group });
    await say(group);
    await t.ann.send('/sale', { in: group });
    await t.ann.send('a reply', { in: group, replyTo: group.messages[0] });
    expect(await heard()).toEqual(['/sale@WicketSandboxBot', '/sale', 'a reply']);
    group.addBot('admin');
    await t.ann.send('hello', { in: group });
    expect(await heard()).toEqual(['hello']);
  });

  test('an anonymous administrator writes as the group and presses as themselves', async () => {
    const group = t.tg.group(t.ann, { bot: 'member' });
    group.promote(t.ann, { is_anonymous: true });
    await say(group, { reply_markup: new InlineKeyboard().text('Tap', 'tap') });
    await t.news();
    await t.ann.send('/settings', { in: group });
    const pressed = t.ann.pressData(group.messages[0], 'tap');
    const [{ message }, { callback_query }] = await t.news();
    expect(message).toMatchObject({ from: { id: 1087968824 }, sender_chat: { id: group.id } });
    expect(callback_query.from.id).toBe(t.ann.id);
    expect(await t.api.getChatAdministrators(group.id)).toEqual([]);
    await t.api.answerCallbackQuery(callback_query.id);
    await pressed;
  });

  test('a shared chat brings the bot in with the rights that the button asks for', async () => {
    const rights = { can_pin_messages: true };
    const ask = (request) =>
      say(t.ann, { reply_markup: new Keyboard().requestChat('Pick', 7, { chat_is_channel: false, ...request }) });
    await expect(ask({ bot_administrator_rights: rights })).rejects.toThrow('USER_RIGHTS_MISSING');
    await ask({ bot_administrator_rights: rights, user_administrator_rights: rights });

    await expect(t.ann.share(t.tg.group(t.tg.person(), { members: [t.ann] }))).rejects.toThrow('conditions');
    const group = t.tg.group(t.ann, { bot: 'absent' });
    await t.ann.share(group);
    expect((await t.news()).at(-1).message.chat_shared).toEqual({ request_id: 7, chat_id: group.id });
    expect(await t.api.getChatMember(group.id, t.tg.bot.id)).toMatchObject({ ...rights, can_invite_users: false });
  });

  test('deep links carry a valid payload only', async () => {
    await t.ann.open('https://t.me/WicketSandboxBot?start=join_1');
    await t.ann.open(`https://t.me/WicketSandboxBot?start=${'x'.repeat(65)}`);
    await t.ann.open('https://t.me/WicketSandboxBot?startgroup=s1', t.tg.group(t.ann, { bot: 'absent' }));
    expect(await heard()).toEqual(['/start join_1', '/start', '/start@WicketSandboxBot s1']);
  });
});

describe('queries', () => {
  test('a callback is answered once, briefly and in time', async () => {
    await say(t.ann, { reply_markup: new InlineKeyboard().text('Tap', 'tap') });
    const pressed = t.ann.pressData(t.ann.messages[0], 'tap');
    const [{ callback_query }] = await t.news();
    const answer = (other) => t.api.answerCallbackQuery(callback_query.id, other);
    await expect(answer({ text: 'x'.repeat(201) })).rejects.toThrow('MESSAGE_TOO_LONG');
    await expect(answer({ url: 'https://a.example' })).rejects.toThrow('URL_INVALID');
    t.nowMs += 31_000;
    await expect(answer({})).rejects.toThrow('query is too old');
    t.nowMs -= 31_000;
    await answer({ text: 'Done', url: 'https://t.me/WicketSandboxBot?start=go' });
    expect(await pressed).toMatchObject({ text: 'Done' });
    expect(await heard()).toEqual(['/start go']);
    await expect(answer({})).rejects.toThrow('query is too old');
  });

  test('an inline result is sent by the person and edited by its inline id', async () => {
    const group = t.tg.group(t.ann, { bot: 'absent' });
    const typed = t.ann.inline('wif', { in: group });
    const [{ inline_query }] = await t.news();
    const reply_markup = new InlineKeyboard().url('Buy', 'https://a.example');
    const article = InlineQueryResultBuilder.article('one', 'WIF', { reply_markup }).text('Card');
    await expect(t.api.answerInlineQuery(inline_query.id, [article, article])).rejects.toThrow('RESULT_ID_DUPLICATE');
    await t.api.answerInlineQuery(inline_query.id, [article]);
    (await typed)[0].choose();
    const [{ chosen_inline_result }] = await t.news();
    await t.api.editMessageTextInline(chosen_inline_result.inline_message_id, 'Sold out');
    expect(group.messages).toMatchObject([{ from: t.ann.id, text: 'Sold out' }]);
  });

  test('a join request admits nobody by itself, and allows five minutes of contact', async () => {
    const [group, bob] = [t.tg.group(t.ann), t.tg.person('Bob')];
    const create = (other) => t.api.createChatInviteLink(group.id, { creates_join_request: true, ...other });
    await expect(create({ member_limit: 1 })).rejects.toThrow("member limit can't be specified");
    const { invite_link } = await create({});
    await expect(t.api.approveChatJoinRequest(group.id, bob.id)).rejects.toThrow('HIDE_REQUESTER_MISSING');
    await bob.open(invite_link);
    expect((await t.news()).at(-1).chat_join_request).toMatchObject({
      user_chat_id: bob.id,
      invite_link: { invite_link },
    });
    expect(group.has(bob)).toBe(false);
    await say(bob);
    t.nowMs += 300_000;
    await expect(say(bob)).rejects.toThrow("can't initiate conversation");
    await t.api.approveChatJoinRequest(group.id, bob.id);
    expect((await t.api.getChatMember(group.id, bob.id)).status).toBe('member');
    await t.api.revokeChatInviteLink(group.id, invite_link);
    await expect(t.tg.person().open(invite_link)).rejects.toThrow('expired');
  });
});
