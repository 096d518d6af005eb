// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses each as its users would.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { assetPath } from '../bot/assets.ts';

const root = assetPath('.');
const scratch = mkdtempSync(join(tmpdir(), 'wicket-package-'));
const START_MS = 180_000;

// A user's shell has none of the settings of this checkout's npm run, nor Wicket's own.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_|BOT_TOKEN|RPC_URL|DATABASE_URL|REDIS_URL|DATA_DIR|PUBLIC_URL)/.test(name),
  ),
);
const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function expectText(what: string, text: string, pattern: RegExp): void {
  if (!pattern.test(text)) throw new Error(`${what} should match ${pattern}, but is: ${text.slice(0, 500)}`);
}

async function checkPages(origin: string): Promise<void> {
  const page = await (await fetch(`${origin}/sandbox`)).text();
  const parts = [...page.matchAll(/(?:src|href)="(\/[^"]+\.(?:js|css)[^"]*)"/g)].map(([, path]) => path);
  expectText("The sandbox page's scripts and styles", parts.join(), /\.js/);
  for (const path of [...parts, '/', '/healthz', '/actions.json']) {
    expectText(`The status of ${path}`, String((await fetch(`${origin}${path}`)).status), /^200$/);
  }
}

function checkExample(project: string, origin: string): void {
  copyFileSync(assetPath('examples/sale.ts'), join(project, 'sale.ts'));
  const strict = ['--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2022'];
  run(project, process.execPath, assetPath('node_modules/typescript/bin/tsc'), ...strict, 'sale.ts');
  expectText(
    "The example's output",
    run(project, process.execPath, 'sale.js', `${origin}/sandbox/rpc`),
    /^Raised 0\.25 SOL from 1 buyer/,
  );
}

async function check(name: string, source: string): Promise<void> {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', source);

  const signal = AbortSignal.timeout(START_MS);
  const server = spawn(join(project, 'node_modules/.bin/wicket'), ['serve', '--port', '0'], {
    cwd: project,
    env,
    signal,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    let origin: string | undefined;
    for await (const line of createInterface(server.stdout)) {
      origin = /(http:\/\/[\d.]+:\d+)\/sandbox/.exec(line)?.[1];
      if (origin) break;
    }
    if (!origin) throw new Error('`wicket serve` ended without printing the address of the sandbox.');
    server.stdout.resume();
    await checkPages(origin);
    checkExample(project, origin);
  } finally {
    server.kill();
    await exited;
  }
  console.log(`Installed from ${name}: wicket serve runs the sandbox, and the example runs a sale on it.`);
}

try {
  run(root, 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch);
  await check('pack', join(scratch, readdirSync(scratch).join()));
  await check('git', `git+${pathToFileURL(root).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
