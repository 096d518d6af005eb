import { proofPurposes } from '../../bot/purposes.ts';
import { createSignRequest } from '../../bot/store/sign-requests.ts';
import { describeInBrowser } from '../support/browser.ts';
import { useBrowser } from './visitor.ts';
import { installWallet, type MessageHabit } from './wallet.ts';

describeInBrowser('a wallet proves itself on the page', () => {
  const stage = useBrowser();

  async function asked(messages: MessageHabit) {
    const { world } = stage;
    proofPurposes.habit = async (_services, _request, wallet) => ({ title: 'Welcome', message: `${wallet} is in.` });
    const request = { task: { kind: 'proof', purpose: 'habit' }, title: 'Join', statement: 'Join.', userId: 1 };
    const { token } = await createSignRequest(world.db, world.clock.now(), request);
    const [visitor, keypair] = [await stage.newPage(), await world.chain.wallet()];
    await installWallet(visitor.page, keypair, world.chain.connection, messages);
    await visitor.page.goto(world.services.links.join(token));
    await visitor.press('Test wallet');
    await visitor.press('Sign message');
    return { ...visitor, keypair };
  }

  test.each([
    ['when it wraps the message, as a Ledger does', 'wraps'],
    ['by a transaction, when it signs no messages', 'lacks'],
  ] as const)('%s', async (_how, messages) => {
    const { sees, keypair } = await asked(messages);
    await sees(`${keypair.publicKey} is in.`);
  });

  test('by the second button, when signing the message fails, and pays nothing', async () => {
    const { press, sees, keypair } = await asked('fails');
    const before = await stage.world.chain.balance(keypair.publicKey);
    await sees(/Not supported for this device\. If this wallet cannot sign messages/);
    await press('Sign a transaction instead');
    await sees(`${keypair.publicKey} is in.`);
    expect(await stage.world.chain.balance(keypair.publicKey)).toBe(before);
  });
});
