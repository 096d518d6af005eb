import { readFileSync } from 'node:fs';
import { Bot, InlineKeyboard, InlineQueryResultBuilder, InputFile, Keyboard } from 'grammy';
import { PNG } from 'pngjs';
import { describeInBrowser, DESKTOP, launchBrowser, PHONE, watchProblems } from '../support/browser.ts';
import { serveSandbox } from './setup.ts';

/** A bot that uses each thing that the page has to show. */
async function exerciser({ token, apiRoot }) {
  const bot = new Bot(token, { client: { apiRoot } });
  let sharedChat: number;
  await bot.api.setMyCommands([{ command: 'keys', description: 'Every kind of button' }]);
  bot.command('keys', (ctx) =>
    ctx.reply('<b>Pick <i>one</i></b> &lt;img src=x&gt;', {
      parse_mode: 'HTML',
      reply_markup: new InlineKeyboard()
        .text('Warn', 'warn')
        .copyText('Copy it', 'solana:abc')
        .switchInline('Share', 'wif'),
    }),
  );
  bot.callbackQuery('warn', (ctx) => ctx.answerCallbackQuery({ text: 'Careful', show_alert: true }));
  bot.inlineQuery(/.*/, (ctx) =>
    ctx.answerInlineQuery([InlineQueryResultBuilder.article('1', 'The sale').text(`Card for ${ctx.match}`)]),
  );
  bot.on(':document', (ctx) => ctx.replyWithDocument(ctx.msg.document.file_id, { caption: 'Back to you' }));
  bot.command('where', (ctx) =>
    ctx.reply('Where?', { reply_markup: new Keyboard().requestChat('A group', 1, { chat_is_channel: false }) }),
  );
  bot.on(':chat_shared', async (ctx) => {
    sharedChat = ctx.msg.chat_shared.chat_id;
    const photo = new InputFile(PNG.sync.write(new PNG({ width: 40, height: 20 })));
    await ctx.api.pinChatMessage(
      sharedChat,
      (await ctx.api.sendPhoto(sharedChat, photo, { caption: 'The card' })).message_id,
    );
  });
  bot.command('invite', async (ctx) => {
    const { invite_link } = await ctx.api.createChatInviteLink(sharedChat, { creates_join_request: true });
    await ctx.reply('Come in', { reply_markup: new InlineKeyboard().url('Join', invite_link) });
  });
  return bot;
}

describeInBrowser('the sandbox’s page', () => {
  let sandbox, bot, browser, page, problems;
  beforeAll(async () => {
    sandbox = await serveSandbox();
    bot = await exerciser(sandbox.telegram);
    void bot.start();
    browser = await launchBrowser();
  });
  afterAll(async () => {
    await browser.close();
    await bot.stop();
    await sandbox.remove();
  });
  afterEach(async () => {
    await page.context().close();
    expect(problems).toEqual([]);
  });

  const click = (name: string) => page.getByRole('button', { name, exact: true }).last().click();
  const shows = (text: string) => page.getByRole('log').getByText(text).last().waitFor();
  const type = async (text: string) => {
    await page.getByLabel('Message', { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  async function open(device, person: string) {
    const context = await browser.newContext({ ...device, permissions: ['clipboard-read', 'clipboard-write'] });
    problems = watchProblems(context);
    page = await context.newPage();
    await page.goto(`${sandbox.url}/sandbox`);
    await click(person);
    await page.getByRole('button', { name: person, pressed: true }).waitFor();
  }

  test('has a command menu, formatted text, alerts, copying and inline mode', async () => {
    await open(DESKTOP, 'Buyer A');
    await click('Menu');
    await click('/keys Every kind of button');
    await shows('<img src=x>');
    expect(await page.locator('.text b i').textContent()).toBe('one');
    await click('Warn');
    expect(await page.getByRole('dialog').textContent()).toMatch('Careful');
    await click('OK');
    await click('Copy it');
    await page.getByText('Copied').waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('solana:abc');
    await click('Share');
    await click('Community');
    await click('The sale');
    await shows('Card for wif');
    await shows('via @WicketSandboxBot');
  });

  test('uploads and downloads a file', async () => {
    await open(DESKTOP, 'Buyer B');
    await page.locator('#file').setInputFiles({ name: 'list.csv', mimeType: 'text/csv', buffer: Buffer.from('é,1') });
    await shows('Back to you');
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('list.csv').last().click()]);
    expect(readFileSync(await download.path(), 'utf8')).toBe('é,1');
  });

  test('shares a chat, shows a pinned photo and files a join request', async () => {
    await open(DESKTOP, 'Seller');
    await type('/where');
    await click('A group');
    await page.getByRole('dialog').getByText('Holders').click();
    await shows('You shared Holders');
    await click('Holders');
    await click('Pinned message The card');
    await page.waitForFunction(() => document.querySelector('.photo img').naturalWidth === 40);

    await click('Outsider');
    await page.getByText('You are not a member').waitFor();
    expect(await page.locator('.photo').count()).toBe(0);
    await click('Wicket');
    await type('/invite');
    await click('Join');
    await page.getByText('Your request to join is waiting').waitFor();
    await click('Seller');
    await page.getByText('asked to join: Outsider').waitFor();
  });

  test('fits a phone, with the faucet and the clock one tap away', async () => {
    await open(PHONE, 'Buyer C');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
    await click('Wallets and clock');
    await click('Get DEMO');
    await page.getByRole('region', { name: 'Buyer C’s wallet' }).getByText('1,000,000').waitFor();
    await click('+1 hour');
    await page.getByText('1 hour ahead of real time').waitFor();
    expect(sandbox.clock.ahead()).toBe(3600);
  });
});
