import { rawCall } from '../support/chain-requests.ts';
import { startChain, type TestChain } from '../support/chain.ts';
import { ANSWERED, REFUSED, setScene, type Scene } from './conformance-calls.ts';
import { validator } from './validator.ts';

const real = validator();
let sandbox: TestChain;
let scenes: Scene[];

/** Values that clients act on, which must be equal and not only of one type. */
const EXACT = [
  'err',
  'status',
  'code',
  'message',
  'fee',
  'memo',
  'version',
  'amount',
  'uiAmountString',
  'decimals',
  'space',
  'rentEpoch',
  'stackHeight',
];
/** What a validator adds and the sandbox leaves out. */
const LEFT_OUT = ['costUnits'];

/** A value with its addresses, slots and balances replaced by their types. */
function shapeOf(value: unknown, key = ''): unknown {
  if (value === null || (EXACT.includes(key) && !(key === 'message' && typeof value === 'object'))) return value;
  if (Array.isArray(value))
    return [...new Set(value.map((item) => JSON.stringify(shapeOf(item))))].sort().map((item) => JSON.parse(item));
  if (typeof value !== 'object') return typeof value;
  const fields = Object.entries(value)
    .filter(([name]) => !LEFT_OUT.includes(name))
    .sort(([a], [b]) => a.localeCompare(b));
  return Object.fromEntries(fields.map(([name, field]) => [name, shapeOf(field, name)]));
}

const askBoth = (method: string, params: (scene: Scene) => unknown[] | Promise<unknown[]>) =>
  Promise.all([sandbox, real].map(async ({ url }, index) => rawCall(url, method, ...(await params(scenes[index])))));

beforeAll(async () => {
  sandbox = await startChain();
  scenes = await Promise.all([sandbox, real].map(setScene));
});
afterAll(() => sandbox.stop());

describe.each([
  ['answers', 'result', ANSWERED],
  ['refuses', 'error', REFUSED],
])('the sandbox %s as the validator does', (_, field, calls) => {
  test.each(calls)('%s %s', async (method, _, params) => {
    const [ours, theirs] = await askBoth(method, params);
    expect(theirs).toHaveProperty(field);
    expect(shapeOf(ours)).toEqual(shapeOf(theirs));
  });
});
