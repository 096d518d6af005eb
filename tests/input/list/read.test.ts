import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { readList, valueOf } from '../../../bot/input/index.ts';
import { A, B, C, PHRASE, refusal } from '../support.ts';
import { packWorkbook, workbook } from './workbook.ts';

const NAMES = { [A]: 'A', [B]: 'B', [C]: 'C' };
const read = async (input, options?) => valueOf(await readList(input, options));

/** Wallets as `A 100 og`, then problems as `!2`. */
async function outline(input, options?) {
  const { wallets, problems } = await read(input, options);
  const taken = wallets.map(({ address, limit, tier }) => [NAMES[address], limit, tier].filter(Boolean).join(' '));
  return [...taken, ...problems.map(({ line }) => `!${line}`)].join(', ');
}

test.each([
  ['one line of addresses', `${A}, ${B} ${C}`, 'A, B, C'],
  ['one line with a mistake', `${A}, example.sol, ${B}`, 'A, B, !1'],
  ['limits and tiers with no header', `${A},100,og\n${B},2.5k\n${C}`, 'A 100 og, B 2500, C'],
  ['limits after spaces', `${A} 1,000.5 og\n${B} - 2 million\n${C}: 1,500`, 'A 1000.5 og, B 2000000, C 1500'],
  ['names and dates beside the address', `1,alice,${A},1/5/2027\n2,bob,${B},note`, 'A, B'],
  ['a chat export', `[12:30] one: ${A}\n[12:31] two: gm\n[12:32] three: ${B}`, 'A, B, !2'],
  ['a first line that is no header', `hello\n${A}`, 'A, !1'],
  ['a header in another language', `名前,財布\nx,${A}\ny,${B}`, 'A, B'],
  ['a Markdown table', `| wallet | max |\n|---|---|\n| ${A} | 5 |`, 'A 5'],
  ["Excel's separator line", `sep=;\nwallet;limit\n${A};1,5\nnope;2`, 'A 1.5, !4'],
  ['two files joined', `wallet,limit\n${A},1\nwallet,limit\n${B},2`, 'A 1, B 2'],
  ["a referrer's column", `Referrer wallet,Wallet,Min amount,Max amount\n${B},${A},1,5`, 'A 5'],
  ['a cell over two lines', `wallet,note\n${A},"x\ny"\nnope,z`, 'A, !4'],
  ['a quote left open', `note,wallet\n"x,${A}\ny,${B}\nz",${C}`, 'A, B, C'],
  ['an empty wallet cell', `name,wallet\nx,\ny,${A}`, 'A, !2'],
  ['a bad first row', `wallet,limit\nsoon,later\n${A},1`, 'A 1, !2'],
  ['1,500 among dots', `wallet;limit\n${A};1,500\n${B};2.5`, 'A 1500, B 2.5'],
  ['1,500 among commas', `wallet;limit\n${A};1,500\n${B};2,5`, 'A 1.5, B 2.5'],
  ['1,500 with nothing to go by', `wallet;limit\n${A};1,500\n${B};20`, 'B 20, !2'],
  ['1,500 in a column of both styles', `wallet;limit\n${A};1,500\n${B};2,5\n${C};2.5`, 'B 2.5, C 2.5, !2'],
  ['a limit split by its comma', `wallet,limit\n${A},1,500\n${B},2`, 'B 2, !2'],
  ['the same before an empty last column', `wallet,limit,note\n${A},1,500,\n${B},2,`, 'B 2, !2'],
  ['a comma at the end of every line', `wallet,limit,points,\n${A},1,500,\n${B},2,7,`, 'A 1, B 2'],
  ['a line added with another separator', `wallet,limit\n${A},100\n${B} 200`, 'A 100, B 200'],
  ['wallets that are commented out', `# ${A}\n//${B},5\n#3 ${C}`, 'C, !1, !2'],
  ['the same in a table', `wallet,limit\n#${A},1\n${B},2`, 'B 2, !2'],
  ['limits in tokens beside their worth', `wallet,Max SOL,Max tokens\n${A},2,500`, 'A 500'],
  ['limits for wallets on Solana', `SOL wallet,limit\n${A},2`, 'A 2'],
  ['a split limit with no header', `${A},1,500\n${B},2`, 'B 2, !1'],
  ['limits that are no amounts', `wallet,limit\n${A},-1\n${B},5 SOL\n${C},1e30`, '!2, !3, !4'],
  ['the same limit twice', `wallet,limit\n${A},1000\n${A},1k\n${A},`, 'A 1000'],
  ['two limits for one wallet', `wallet,limit\n${A},1\n${B},1\n${A},2`, 'B 1, !2, !4'],
  [
    'JSON objects',
    `[\n{"address":"${A}","limit":9007199254740993},\n{"tier":"og","address":"${B}","limit":1.125},\n{"address":"x"}]`,
    'A 9007199254740993, B 1.125 og, !4',
  ],
  ['wrapped JSON', `{"name":"x","wallets":["${A}",\n7,\n"${B}"]}`, 'A, B, !2'],
  ['JSON keyed by address', `{"${A}":5,"${B}":{"limit":"6","tier":"og"}}`, 'A 5, B 6 og'],
  ['JSON that marks a wallet false', `{"${A}":true,\n"${B}":false}`, 'A, !2'],
  ['JSON with a list inside a record', `[{"tier":"og","wallets":["${A}","${B}"]},\n{"wallets":["${C}"]}]`, 'C, !1'],
  ['JSON with a range as a limit', `[{"wallet":"${A}","limit":{"min":1,"max":500}}]`, '!1'],
  ['JSON with a list of banned wallets', `{"whitelist":["${A}"],"bannedWallets":["${B}"]}`, 'A'],
  ['a quantity column', `wallet,Qty\n${A},5`, 'A 5'],
  ['JSON pairs', `[["${A}",5],["${B}",6]]`, 'A 5, B 6'],
  ['JSON lines', `{"wallet":"${A}","max":1}\n{"wallet":"${B}","max":2}`, 'A 1, B 2'],
  ['JSON with only addresses in its objects', `[{"address":"${A}"},{"address":"${B}"}]`, 'A, B'],
  ['xlsx numbers', workbook([['wallet', 'limit'], [A, 250.1], [], [B, 1.125], ['x', 1]]), 'A 250.1, B 1.125, !5'],
  ['JSON in a code fence, with a comment', `\`\`\`json\n// final\n[{"wallet":"${A}","limit":5}]\n\`\`\``, 'A 5'],
  ['an address amid Chinese', `我的钱包${A}谢谢`, 'A'],
  ['terminal colours and a stray zero byte', Buffer.from(`\x1b[32m${A}\x1b[0m\n${B}\0`), 'A, B'],
  ['a limit of n/a', `wallet,limit\n${A},n/a\n${B},`, 'B, !2'],
  [
    'an xlsx error as a limit',
    packWorkbook(
      [
        '<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c></row><row r="2"><c r="A2" t="s"><v>2</v></c><c r="B2" t="e"><v>#REF!</v></c></row>',
      ],
      ['wallet', 'limit', A],
    ),
    '!2',
  ],
  ['xlsx with a cover sheet', workbook([['Read me']], [[A], [B]]), 'A, B'],
])('%s', async (_, input, expected) => expect(await outline(input)).toBe(expected));

test("limits and tiers are checked against the sale's", async () => {
  const sale = { decimals: 2, symbol: 'WIF', tiers: ['OG', 'Public'] };
  expect(await outline(`wallet,limit,tier\n${A},5 WIF,og\n${B},0.001,og\n${C},1,vip`, sale)).toBe('A 5 OG, !3, !4');
  expect(await outline(`${A} public\n${B} alice`, sale)).toBe('A Public, B');
  expect(await outline(`${A},og,100\n${B},og,1/5/2027\n${C} og 2k`, sale)).toBe('A 100 OG, B OG, C 2000 OG');
  expect(await outline(`wallet,max USDC\n${A},5`, { symbol: 'USDC' })).toBe('A 5');
});

test('repeats are counted', async () => expect((await read(`${A}\n${A}\n${A}`)).duplicates).toBe(2));

describe('secrets', () => {
  const { secretKey } = Keypair.fromSeed(new Uint8Array(32).fill(7));
  const key = bs58.encode(secretKey);

  test.each([
    ['a line', `${A}\n${key}\n${B}`, 'A, B, !2'],
    ['a tier', `wallet,tier\n${A},og\n${B},${key}`, 'A og, !3'],
    ['a phrase', `${A}\n${PHRASE}\n${B}`, 'A, B, !2'],
    ['JSON', `[\n"${A}",\n"${key}"]`, 'A, !3'],
    ['a keypair file', JSON.stringify([...secretKey]), '!1'],
    ['a workbook', workbook([[A], [key]]), 'A, !2'],
    ['another sheet', workbook([[A]], [[PHRASE]]), 'A'],
  ])('one in %s is flagged and never repeated', async (_, input, expected) => {
    const list = await read(input);
    expect(await outline(input)).toBe(expected);
    expect(list.hasSecret).toBe(true);
    expect(JSON.stringify(list)).not.toMatch(new RegExp(`${key.slice(0, 8)}|sausage`));
  });

  test('one is flagged even when the list is refused', async () => {
    expect(await readList(`["${key}"`)).toMatchObject({ kind: 'refused', hasSecret: true });
    expect(await readList(workbook([[A]], [[B], [key]]))).toMatchObject({ kind: 'refused', hasSecret: true });
  });
});

test.each([
  ['nothing', ' \n', /no wallets/],
  ['a header alone', 'wallet,limit\n', /no wallets/],
  ['two columns of wallets', `a,b\n${A},${B}`, /Columns 1 and 2 could both be the wallet/],
  ['only token accounts', `Token Account,Share\n${A},1`, /No column holds wallet addresses/],
  ['limits in SOL', `wallet,Allocation (SOL)\n${A},2`, /Column 2 is in SOL.*whole tokens/],
  ['limits in dollars', `[{"wallet":"${A}","max_usd":100}]`, /Column 2 is in USD/],
  ['JSON whose only named list is a blacklist', `{"blacklist":["${A}"],"og":["${B}"]}`, /several lists/],
  ['JSON cut short', `[\n"${A}",\n`, /cut short at line 3/],
  ['two sheets of wallets', workbook([[A]], [[B]]), /more than one sheet/],
  ['a damaged workbook', workbook([[A]]).subarray(0, 200), /not a readable xlsx/],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old Excel file/],
  ['a PDF', Buffer.from('%PDF-1.7'), /a PDF/],
  ['other bytes', Buffer.from([1, 2, 3, 0, 5, 6, 7, 8]), /not text/],
])('%s is refused', async (_, input, cause) => expect(await readList(input)).toEqual(refusal(cause)));
