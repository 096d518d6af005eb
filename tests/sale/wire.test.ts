import { PublicKey } from '@solana/web3.js';
import { createConnection } from '../../bot/rpc/index.ts';
import { getMultipleAccounts } from '../../bot/sale/chain/wire.ts';

const KEYS = [PublicKey.unique(), PublicKey.unique()];
const ACCOUNT = { data: ['AQID', 'base64'], executable: false, lamports: 7, owner: String(KEYS[0]), rentEpoch: 0 };
const context = { slot: 5 };

const nodeThatAnswers = (answer) =>
  createConnection(['http://127.0.0.1'], {
    attempts: 1,
    transport: async (_url, body) => ({
      status: 200,
      body: JSON.stringify({ jsonrpc: '2.0', id: JSON.parse(body).id, ...answer }),
    }),
  });

test('reads accounts as web3.js does', async () => {
  const node = nodeThatAnswers({ result: { context, value: [null, ACCOUNT] } });
  const ours = await getMultipleAccounts(node, KEYS, {});
  expect(ours.value[1].data).toEqual(Buffer.of(1, 2, 3));
  expect(await node.getMultipleAccountsInfoAndContext(KEYS)).toMatchObject(ours);
});

test.each([
  ['too few accounts', { context, value: [ACCOUNT] }],
  ['no slot', { value: [null, null] }],
  ['another encoding', { context, value: [null, { ...ACCOUNT, data: 'Ldp' }] }],
  ['no balance', { context, value: [null, { ...ACCOUNT, lamports: undefined }] }],
])('an answer with %s is refused, not read as missing accounts', async (_, result) => {
  await expect(getMultipleAccounts(nodeThatAnswers({ result }), KEYS, {})).rejects.toThrow(/malformed/);
});

test("the node's error keeps its code", async () => {
  const node = nodeThatAnswers({ error: { code: -32016, message: 'Minimum context slot has not been reached' } });
  await expect(getMultipleAccounts(node, KEYS, {})).rejects.toMatchObject({ code: -32016 });
});
