import { createHash } from 'node:crypto';
import bs58 from 'bs58';
import { readList } from '../../bot/input/index.ts';
import { joinParts } from '../../bot/input/paste.ts';
import { splitText } from '../../bot/sandbox/telegram/people/typing.ts';

const WALLETS = Array.from({ length: 200 }, (_, index) =>
  bs58.encode(createHash('sha256').update(String(index)).digest()),
);
const LAYOUTS = {
  'bare lines': WALLETS.join('\n'),
  'lines with limits': WALLETS.map((wallet, index) => `${wallet},${100 + index}.5`).join('\n'),
  'lines with spaces': WALLETS.map((wallet, index) => `${wallet} ${100 + index}`).join('\n'),
  'one line with commas': WALLETS.join(', '),
  'one line with spaces': WALLETS.join(' '),
  JSON: JSON.stringify(
    WALLETS.map((wallet, index) => ({ wallet, limit: 100 + index })),
    null,
    2,
  ),
};

const read = async (text: string) => {
  const { wallets, problems } = (await readList(text, { decimals: 6 })).value;
  return { wallets: wallets.map(({ address, limit }) => [address, limit]), problems };
};

describe.each(['line', 'sentence', 'limit'])('an app that cuts by %s', (cutting) => {
  test.each(Object.entries(LAYOUTS))('changes nothing in %s, wherever the cut falls', async (_, text) => {
    const whole = await read(text);
    expect(whole.wallets).toHaveLength(200);
    for (let shift = 0; shift < 80; shift++) {
      // Leading spaces move every cut along.
      const parts = splitText(' '.repeat(shift) + text, cutting);
      const lengthOf = (index) => (index === 0 ? parts[0].trimEnd() : parts[index].trim()).length;
      const joined = parts
        .map((part) => part.trim())
        .reduce((before, part, index) => joinParts(before, part, lengthOf(index - 1)));
      expect(await read(joined)).toEqual(whole);
    }
  });
});
