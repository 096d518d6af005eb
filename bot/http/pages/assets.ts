import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import type { Context } from 'hono';
import { assetPath } from '../../assets.ts';

const SOURCES = {
  'page.js': { entry: 'main.ts', type: 'text/javascript' },
  'mobile.js': { entry: 'mobile-wallet.ts', type: 'text/javascript' },
  'page.css': { entry: 'styles/page.css', type: 'text/css' },
};

export type AssetName = keyof typeof SOURCES;
export const ASSET_NAMES = Object.keys(SOURCES) as AssetName[];

interface Asset {
  text: string;
  gzipped: Uint8Array<ArrayBuffer>;
  version: string;
}

async function bundle(name: AssetName): Promise<Asset> {
  const entryPoints = [assetPath(`bot/page/${SOURCES[name].entry}`)];
  const target = ['es2020', 'safari15'];
  const { outputFiles } = await build({ entryPoints, target, bundle: true, minify: true, format: 'esm', write: false });
  const text = outputFiles.map((file) => file.text).join('');
  const version = createHash('sha256').update(text).digest('hex').slice(0, 10);
  return { text, gzipped: new Uint8Array(gzipSync(text)), version };
}

const bundled: Partial<Record<AssetName, Promise<Asset>>> = {};
const assetOf = (name: AssetName): Promise<Asset> => (bundled[name] ??= bundle(name));

/** The path changes with the content, so browsers may keep it for good. */
export const assetUrl = async (name: AssetName): Promise<string> =>
  `/assets/${name}?v=${(await assetOf(name)).version}`;

export async function serveAsset(c: Context, name: AssetName): Promise<Response> {
  const { text, gzipped, version } = await assetOf(name);
  const headers = {
    'content-type': `${SOURCES[name].type}; charset=utf-8`,
    'cache-control': c.req.query('v') === version ? 'public, max-age=31536000, immutable' : 'no-cache',
    vary: 'accept-encoding',
  };
  if (!c.req.header('accept-encoding')?.includes('gzip')) return c.body(text, 200, headers);
  return c.body(gzipped, 200, { ...headers, 'content-encoding': 'gzip' });
}
