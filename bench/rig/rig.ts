import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Keypair, PublicKey } from '@solana/web3.js';
import { startLocalTelegram } from '../../bot/sandbox/telegram/index.ts';
import { openEmbedded } from '../../bot/store/embedded.ts';
import type { TextbookApi } from '../servers/textbook.ts';
import type { WicketApi, WicketOptions } from '../servers/wicket.ts';
import { type Child, startChild } from './child.ts';
import type { LoadApi } from './load.ts';
import { Stage } from './stage.ts';

export const RUSH_WALLETS = 10_000;

export interface Rush {
  stage: Stage;
  sale: PublicKey;
  buyers: Keypair[];
}

type Cleanup = () => void | Promise<void>;

/** Starts what a part needs, all on loopback, and stops it afterwards. What is slow to set up, the parts share. */
export class Rig {
  readonly #folder = mkdtempSync(join(tmpdir(), 'wicket-bench-'));
  readonly #afterPart: Cleanup[] = [];
  #rush?: Rush;
  #emptyDatabase?: string;

  async stage(): Promise<Stage> {
    const stage = await Stage.open();
    this.#afterPart.push(() => stage.node.stop());
    return stage;
  }

  /** An open sale with 10,000 listed and preloaded wallets. */
  async rush(): Promise<Rush> {
    if (this.#rush) return this.#rush;
    const stage = await Stage.open();
    return (this.#rush = { stage, ...(await stage.createFullSale(RUSH_WALLETS)) });
  }

  child: typeof startChild = async (file) => {
    const child = await startChild(file);
    this.#afterPart.push(() => child.stop());
    return child;
  };

  load(): Promise<Child<LoadApi>> {
    return this.child<LoadApi>('rig/load.ts');
  }

  /** The whole product with its default settings and an embedded database on disk, once its jobs know the sales. */
  async wicket(
    { node, operator }: Stage,
    sales: PublicKey[],
    options: Partial<WicketOptions> = {},
  ): Promise<Child<WicketApi> & { port: number }> {
    const [server, local] = await Promise.all([this.child<WicketApi>('servers/wicket.ts'), startLocalTelegram()]);
    this.#afterPart.push(() => local.close());
    const port = await server.call('start', {
      folder: await this.newDatabase(),
      rpcUrl: node.url,
      operator: operator.secretKey,
      telegram: { token: local.token, apiRoot: local.apiRoot },
      ...options,
    });
    await server.call('track', sales.map(String));
    return { ...server, port };
  }

  async textbook({ node }: Stage): Promise<Child<TextbookApi> & { port: number }> {
    const server = await this.child<TextbookApi>('servers/textbook.ts');
    return { ...server, port: await server.call('start', node.url) };
  }

  async endPart(): Promise<void> {
    for (const cleanup of this.#afterPart.splice(0)) await cleanup();
  }

  async close(): Promise<void> {
    await this.endPart();
    this.#rush?.stage.node.stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** Initialising PostgreSQL takes seconds, so each server gets a copy of one empty database. */
  async newDatabase(): Promise<string> {
    if (!this.#emptyDatabase) {
      mkdirSync((this.#emptyDatabase = join(this.#folder, 'empty')));
      await (await openEmbedded(this.#emptyDatabase)).close();
    }
    const folder = mkdtempSync(join(this.#folder, 'server-'));
    cpSync(join(this.#emptyDatabase, 'database'), folder, { recursive: true });
    return folder;
  }
}
