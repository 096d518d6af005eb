import type { BrowserContext, Locator, Page } from 'playwright-core';
import type { Name } from '../bot/sandbox/protocol.ts';

type Text = string | RegExp;

/** Text to type, the label of a button to tap, or the title of a chat to share. */
export type Answer = string | { tap: Text } | { share: string };

const buttonIn = (scope: Page | Locator, name: Text): Locator =>
  scope.getByRole('button', { name, exact: true }).or(scope.getByRole('link', { name, exact: true }));

/** A product page that a button in a chat has opened. */
export class Tab {
  constructor(readonly page: Page) {}

  /** Connects the wallet that is offered first, and gives its name. */
  async connect(): Promise<string> {
    const first = this.page.getByRole('button', { name: /\(practice\)/ }).first();
    const name = await first.innerText();
    await first.click();
    return name;
  }

  /** Presses a button that leads to the wallet, and gives the wallet's window. */
  async press(label: Text): Promise<Locator> {
    await buttonIn(this.page, label).click();
    const wallet = this.page.getByRole('dialog', { name: 'Practice wallet' });
    await wallet.waitFor();
    return wallet;
  }

  /** Presses a button, approves in the wallet, waits for the page to confirm, and gives what the wallet showed. */
  async approve(label: Text, confirmation: Text): Promise<string> {
    const wallet = await this.press(label);
    const shown = await wallet.innerText();
    await buttonIn(wallet, 'Approve').click();
    await this.page.getByText(confirmation).first().waitFor();
    return shown;
  }
}

/** Someone at the sandbox's page, who does only what a mouse and a keyboard can. */
export class Visit {
  private constructor(readonly page: Page) {}

  static async open(context: BrowserContext, origin: string): Promise<Visit> {
    const page = await context.newPage();
    await page.goto(`${origin}/sandbox`);
    return new Visit(page);
  }

  get hint(): Locator {
    return this.page.getByRole('region', { name: 'Next step' });
  }

  get log(): Locator {
    return this.page.getByRole('log');
  }

  /** Becomes this person, in this chat. */
  async play(name: Name, chat = 'Wicket'): Promise<void> {
    for (const [group, label] of [
      ['Play as', name],
      ['Chats', chat],
    ]) {
      const list = this.page.getByRole('group', { name: group });
      await list.getByRole('button', { name: label, exact: true }).click();
      await list.getByRole('button', { name: label, exact: true, pressed: true }).waitFor();
    }
  }

  /** Waits for a message with this text, and gives the newest. */
  async sees(text: Text): Promise<Locator> {
    const message = this.log.getByRole('article').filter({ hasText: text }).last();
    await message.waitFor();
    return message;
  }

  async type(text: string): Promise<void> {
    await this.page.getByLabel('Message', { exact: true }).fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Taps the newest such button in the chat, and waits for the bot to take the tap. */
  async tap(label: Text, within = this.log): Promise<void> {
    await buttonIn(within, label).last().click();
    await this.log.locator('[aria-busy=true]').waitFor({ state: 'detached' });
  }

  /** Waits until each question is the chat's last message, and answers it. */
  async talk(...exchanges: [question: Text, answer: Answer][]): Promise<void> {
    for (const [question, answer] of exchanges) {
      const message = this.log.getByRole('article').last().filter({ hasText: question });
      await message.waitFor();
      if (typeof answer === 'string') await this.type(answer);
      else if ('tap' in answer) await this.tap(answer.tap, message);
      else await this.#share(answer.share);
    }
  }

  /** Taps a button that opens one of the product's pages. */
  async follow(label: Text): Promise<Tab> {
    const [page] = await Promise.all([
      this.page.context().waitForEvent('page'),
      buttonIn(this.log, label).last().click(),
    ]);
    return new Tab(page);
  }

  /** Presses the hint's button once it has this label. */
  async takeHint(label: Text): Promise<void> {
    await buttonIn(this.hint, label).click();
  }

  async skip(label: '+1 min' | '+10 min' | '+1 hour' | '+1 day'): Promise<void> {
    await Promise.all([this.page.waitForResponse('**/api/skip'), buttonIn(this.page, label).click()]);
  }

  async #share(title: string): Promise<void> {
    await buttonIn(this.page, title === 'Announcements' ? 'Choose a channel' : 'Choose a group').click();
    await buttonIn(this.page.getByRole('dialog'), title).click();
  }
}

/** Sends /newsale and answers up to the summary: seats of 1,000 DEMO at 0.001 SOL. */
export async function draftSale(
  visit: Visit,
  admission: Text = 'Anyone',
  seats: Answer = { tap: '10' },
): Promise<void> {
  await visit.takeHint('Send /newsale');
  await visit.talk([/What kind of sale/, { tap: 'Simple' }]);
  await visit.takeHint('Send its address');
  await visit.talk(
    [/Which token/, { tap: /DEMO/ }],
    [/What does one DEMO cost/, { tap: '0.001 SOL' }],
    [/How many seats/, seats],
    [/may one wallet buy/, '1000'],
    [/Who may join\?/, { tap: admission }],
    [/When does the sale open/, { tap: 'In 1 hour' }],
    [/When does the sale end/, { tap: 'After 24 hours' }],
    [/Use the keys below/, { share: 'Community' }],
  );
  await visit.sees(/Raises at most/);
}

/** Opens a page from the chat, approves one request there with the first wallet, and closes the page. */
export async function approveFrom(
  visit: Visit,
  link: Text,
  button: Text,
  confirmation: Text,
  amount?: string,
): Promise<string> {
  const tab = await visit.follow(link);
  await tab.connect();
  if (amount) await tab.page.locator('input[name=amount]').fill(amount);
  const shown = await tab.approve(button, confirmation);
  await tab.page.close();
  return shown;
}
