import { startSurroundings } from '../support/world-process.ts';

let around;
beforeEach(async () => {
  around = await startSurroundings();
});
afterEach(() => around.close());

test('with a real cluster, the sandbox has no route', async () => {
  const { url } = await around.spawn().ready();
  expect((await fetch(`${url}/actions.json`)).status).toBe(200);
  for (const path of ['', '/rpc', '/wallets.js', '/api/overview']) {
    expect((await fetch(`${url}/sandbox${path}`)).status).toBe(404);
  }
  expect((await fetch(`${url}/sandbox/api/skip`, { method: 'POST', body: '{"seconds":1}' })).status).toBe(404);
});

test('with a bot token alone, the chats are in that Telegram and the wallets on the local chain', async () => {
  const { url } = await around.spawn({ RPC_URL: undefined, PUBLIC_URL: undefined }).ready();
  const { hasChats, wallets } = await (await fetch(`${url}/sandbox/api/overview`)).json();
  expect(hasChats).toBe(false);

  const seller = around.telegram.person('Seller');
  await seller.send('/newsale');
  await seller.press('Simple');
  await seller.sees(/Which wallet/);
  await seller.send(wallets[0].address);
  expect((await seller.button(/DEMO/)).button.text).toBe('1,000,000 DEMO');
});
