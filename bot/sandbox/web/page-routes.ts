import { readFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { Hono } from 'hono';
import { assetPath } from '../../assets.ts';

const FILES = [
  { route: '/app.js', source: 'app.ts', type: 'text/javascript' },
  { route: '/wallets.js', source: 'wallet/register.ts', type: 'text/javascript' },
  { route: '/app.css', source: 'styles/app.css', type: 'text/css' },
  { route: '/wallet.css', source: 'wallet/approval.css', type: 'text/css' },
];

const sourcePath = (source: string): string => assetPath(`bot/sandbox/page/${source}`);

async function bundle(source: string): Promise<string> {
  const { outputFiles } = await build({ entryPoints: [sourcePath(source)], bundle: true, format: 'esm', write: false });
  return outputFiles.map(({ text }) => text).join('');
}

/** The page, and its scripts and styles, each bundled on first use. */
export function pageRoutes(): Hono {
  const app = new Hono();
  app.get('/', async (c) => c.html(await readFile(sourcePath('index.html'), 'utf8')));
  app.get('/icon.svg', async (c) =>
    c.body(await readFile(sourcePath('icon.svg'), 'utf8'), 200, { 'content-type': 'image/svg+xml' }),
  );
  for (const { route, source, type } of FILES) {
    let text: string | undefined;
    app.get(route, async (c) =>
      c.body((text ??= await bundle(source)), 200, { 'content-type': `${type}; charset=utf-8` }),
    );
  }
  return app;
}
