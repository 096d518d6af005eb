import { gzipSync } from 'node:zlib';
import { atLeast, atMost, figure, printTable } from '../report.ts';
import { ask } from '../rig/requests.ts';
import type { Rig } from '../rig/rig.ts';

/** The price and the limit of the stage's sales, as the page words them. */
const TERMS = ['0.001 SOL per WIF', '100 WIF'];

export async function pagePart(rig: Rig): Promise<void> {
  const stage = await rig.stage();
  const sale = await stage.createSale(10);
  const { port } = await rig.wicket(stage, [sale]);
  const source = async (path: string): Promise<string> => (await ask(port, { path })).text();
  const html = await source(`/s/${sale.toBase58()}`);

  async function linkedBytes(pattern: RegExp): Promise<number> {
    const texts = await Promise.all([...html.matchAll(pattern)].map(([, path = '']) => source(path)));
    if (texts.length === 0) throw new Error(`The page links nothing like ${pattern}.`);
    return texts.reduce((sum, text) => sum + gzipSync(text).length, 0);
  }
  const script = await linkedBytes(/<script[^>]* src="(.+?)"/g);
  const style = await linkedBytes(/rel="stylesheet" href="(.+?)"/g);
  const readable = TERMS.filter((term) => html.includes(term)).length;
  printTable(
    "The sale's page",
    ['Measured'],
    [
      { what: 'Script, gzipped bytes', values: [figure(script)], target: atMost(script, 50_000) },
      { what: 'Styles, gzipped bytes', values: [figure(style)] },
      { what: 'HTML, bytes', values: [figure(Buffer.byteLength(html))] },
      {
        what: 'Terms in the HTML itself, of the price and the limit',
        values: [figure(readable)],
        target: atLeast(readable, TERMS.length),
      },
    ],
  );
}
