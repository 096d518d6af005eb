import { InlineKeyboard, InputFile, InputMediaBuilder } from 'grammy';
import { png, refusal, useTelegram } from './setup.ts';

const t = useTelegram();
const html = (text: string) => t.api.sendMessage(t.ann.id, text, { parse_mode: 'HTML' });
const withButton = (button) => t.api.sendMessage(t.ann.id, 'hi', { reply_markup: { inline_keyboard: [[button]] } });

describe('text', () => {
  test('is measured after its markup is taken out', async () => {
    expect((await html(`<b>${'x'.repeat(4096)}</b>`)).text).toHaveLength(4096);
    await expect(html('x'.repeat(4097))).rejects.toMatchObject(refusal(400, 'Bad Request: message is too long'));
    await expect(html('')).rejects.toMatchObject(refusal(400, 'Bad Request: message text is empty'));
    await expect(html('<b> </b>')).rejects.toMatchObject(refusal(400, 'Bad Request: text must be non-empty'));
  });

  test('becomes entities with UTF-16 offsets', async () => {
    const message = await html(
      ' 🎉 <b>a &lt; <i>b</i></b> <tg-time unix="1800000000" format="wDT">soon</tg-time> &nbsp;',
    );
    expect(message.text).toBe('🎉 a < b soon &nbsp;');
    expect(message.entities).toEqual([
      { type: 'bold', offset: 3, length: 5 },
      { type: 'italic', offset: 7, length: 1 },
      { type: 'date_time', offset: 9, length: 4, unix_time: 1_800_000_000, date_time_format: 'wDT' },
    ]);
  });

  test('loses a bad link without an error, unless the link is an explicit entity', async () => {
    const message = await html('<a href="solana:https://a.example">pay</a> <a href="https://a.example">ok</a>');
    expect(message.entities).toEqual([{ type: 'text_link', offset: 4, length: 2, url: 'https://a.example' }]);
    const entities = [{ type: 'text_link', offset: 0, length: 3, url: 'phantom://x' }];
    await expect(t.api.sendMessage(t.ann.id, 'pay', { entities })).rejects.toMatchObject(
      refusal(400, /Unsupported URL/),
    );
  });

  test.each([
    ['é <3 you>', 'Unsupported start tag "3" at byte offset 3'],
    ['1 < 2', 'Unsupported start tag "" at byte offset 2'],
    ['a<br>b', 'Unsupported start tag "br" at byte offset 1'],
    ['<b>a', `Can't find end tag corresponding to start tag "b"`],
    ['<b>a</i>', 'Unmatched end tag at byte offset 4, expected "</b>", found "</i>"'],
    ['a</b>', 'Unexpected end tag at byte offset 1'],
    ['<tg-time unix="5" format="Tw">a</tg-time>', 'Invalid date format used'],
  ])('%s cannot be parsed', async (text, reason) => {
    await expect(html(text)).rejects.toMatchObject(refusal(400, `Bad Request: can't parse entities: ${reason}`));
  });
});

describe('buttons', () => {
  test.each([
    ['solana:https://a.example/pay', 'Wrong port number specified in the URL'],
    ['solana:https%3A%2F%2Fa.example', 'Wrong port number specified in the URL'],
    ['solana-action:https://a.example', 'Wrong port number specified in the URL'],
    ['happ://add/https://a.example', 'Unsupported URL protocol'],
    ['http://localhost:8080/scheduler', 'Wrong HTTP URL'],
  ])('the URL %s fails the whole message', async (url, reason) => {
    const description = `Bad Request: inline keyboard button URL '${url}' is invalid: ${reason}`;
    await expect(withButton({ text: 'Go', url })).rejects.toMatchObject(refusal(400, description));
    expect(t.ann.messages).toEqual([]);
  });

  test('a loopback address passes', async () => {
    await withButton({ text: 'Go', url: 'http://127.0.0.1:3000/s/x' });
    expect(await t.ann.press('Go')).toEqual({ url: 'http://127.0.0.1:3000/s/x' });
  });

  test('callback data is counted in bytes, and text to copy in characters', async () => {
    await withButton({ text: 'a', callback_data: 'é'.repeat(32) });
    await withButton({ text: 'a', copy_text: { text: 'é'.repeat(256) } });
    await expect(withButton({ text: 'a', callback_data: 'é'.repeat(33) })).rejects.toThrow('BUTTON_DATA_INVALID');
    await expect(withButton({ text: 'a', copy_text: { text: 'x'.repeat(257) } })).rejects.toThrow('COPY_TEXT_INVALID');
    await expect(withButton({ text: 'a' })).rejects.toThrow('Text buttons are unallowed');
  });
});

describe('edits', () => {
  test('must change something, and drop the buttons that they do not repeat', async () => {
    const reply_markup = new InlineKeyboard().text('A', 'a');
    const { message_id } = await t.api.sendMessage(t.ann.id, 'same', { reply_markup });
    const edit = (other?) => t.api.editMessageText(t.ann.id, message_id, 'same', other);
    await expect(edit({ reply_markup })).rejects.toMatchObject(refusal(400, /^Bad Request: message is not modified: /));
    expect(await edit()).not.toHaveProperty('reply_markup');
  });

  test("cannot touch a deleted message, a person's message or the text of a photo", async () => {
    const { message_id } = await t.api.sendPhoto(t.ann.id, new InputFile(png()));
    await expect(t.api.editMessageText(t.ann.id, message_id, 'x')).rejects.toThrow('there is no text in the message');
    await expect(t.api.editMessageText(t.ann.id, 1, 'x')).rejects.toThrow("message can't be edited");
    await t.api.deleteMessage(t.ann.id, message_id);
    await expect(t.api.editMessageCaption(t.ann.id, message_id)).rejects.toThrow('message to edit not found');
  });

  test('a message can be deleted for 48 hours', async () => {
    const { message_id } = await html('old');
    t.nowMs += 48 * 3600_000;
    await expect(t.api.deleteMessage(t.ann.id, message_id)).rejects.toThrow("message can't be deleted");
  });
});

describe('files', () => {
  test('a photo is uploaded, reused by its id and replaced', async () => {
    const reply_markup = new InlineKeyboard().text('A', 'a');
    const sent = await t.api.sendPhoto(t.ann.id, new InputFile(png(1), 'card.png'), { caption: '12', reply_markup });
    expect(sent).toMatchObject({ caption: '12', reply_markup: { inline_keyboard: [[{ text: 'A' }]] } });
    expect((await t.api.sendPhoto(t.ann.id, sent.photo[0].file_id)).photo).toEqual(sent.photo);

    const media = InputMediaBuilder.photo(new InputFile(png(2), 'new.png'), {
      caption: '<b>2</b>',
      parse_mode: 'HTML',
    });
    await t.api.editMessageMedia(t.ann.id, sent.message_id, media);
    expect(await t.ann.seesFile('new.png')).toMatchObject({
      bytes: png(2),
      message: { id: sent.message_id, text: '2' },
    });
  });

  test('a photo must be an image with a short caption', async () => {
    const send = (photo, caption?) => t.api.sendPhoto(t.ann.id, photo, { caption });
    await expect(send(new InputFile(Buffer.from('<svg/>')))).rejects.toThrow('IMAGE_PROCESS_FAILED');
    await expect(send(new InputFile(png()), 'x'.repeat(1025))).rejects.toThrow('message caption is too long');
    await expect(send('unknown')).rejects.toThrow('wrong file identifier');
    await expect(send('http://127.0.0.1/card.png')).rejects.toThrow('failed to get HTTP URL content');
  });

  test('documents go both ways, and downloads stop at 20 MB', async () => {
    await t.api.sendDocument(t.ann.id, new InputFile(Buffer.from('a,b\r\n'), 'buyers.csv'));
    expect((await t.ann.seesFile('buyers.csv')).bytes.toString()).toBe('a,b\r\n');

    await t.ann.sendFile('list.txt', 'one\ntwo');
    await t.ann.sendFile('huge.txt', Buffer.alloc(20 * 1024 * 1024 + 1));
    const [small, huge] = (await t.news()).map(({ message }) => message.document);
    expect(small).toMatchObject({ file_name: 'list.txt', mime_type: 'text/plain', file_size: 7 });
    const { file_path } = await t.api.getFile(small.file_id);
    expect(await (await fetch(`${t.tg.apiRoot}/file/bot${t.tg.token}/${file_path}`)).text()).toBe('one\ntwo');
    expect((await fetch(`${t.tg.apiRoot}/file/bot1:wrong/${file_path}`)).status).toBe(401);
    await expect(t.api.getFile(huge.file_id)).rejects.toMatchObject(refusal(400, 'Bad Request: file is too big'));
  });
});

describe('flood limits', () => {
  beforeEach(() => t.tg.setFloodLimits(true));
  const tooMany = (seconds: number) => ({
    ...refusal(429, `Too Many Requests: retry after ${seconds}`),
    parameters: { retry_after: seconds },
  });

  test('a chat takes a burst of ten', async () => {
    for (let count = 0; count < 10; count++) await html('hi');
    t.nowMs += 2500;
    await expect(html('hi')).rejects.toMatchObject(tooMany(8));
    t.nowMs += 7500;
    await html('hi');
  });

  test('a group takes twenty a minute, edits included', async () => {
    const { id } = t.tg.group(t.ann);
    const { message_id } = await t.api.sendMessage(id, '0');
    for (let count = 1; count < 20; count++) await t.api.editMessageText(id, message_id, String(count));
    await expect(t.api.sendMessage(id, 'more')).rejects.toMatchObject(tooMany(60));
    await html('another chat is not held up');
  });

  test('all chats together take thirty a second', async () => {
    for (let count = 0; count < 30; count++) await t.api.sendMessage(t.tg.group(t.ann).id, 'hi');
    await expect(html('hi')).rejects.toMatchObject(tooMany(1));
  });
});
