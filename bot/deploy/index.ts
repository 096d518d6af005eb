import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection, Signer, TransactionInstruction } from '@solana/web3.js';
import { Chain } from '../sale/chain/index.ts';
import { formatAmount, Refusal, SOL } from '../sale/index.ts';
import { workThrough } from '../sale/work/concurrent.ts';
import { codeFor, isFree } from './deployed.ts';
import * as loader from './loader.ts';
import { planDeploy, type DeployPlan } from './plan.ts';
import { openAccount, targetOf, type Destination, type Target } from './target.ts';

export type { DeployPlan } from './plan.ts';

const CONCURRENT_WRITES = 32;
const SAME_SLOT_ATTEMPTS = 6;
const SLOT_MS = 400;

type OnProgress = (done: number, total: number) => void;

/** Puts the program on a cluster, or upgrades it. Each run starts from the chain, so an interrupted one is finished by the next. */
export class Deployment {
  private constructor(
    private readonly chain: Chain,
    private readonly authority: Signer,
    readonly target: Target,
  ) {}

  /** The authority pays, and alone may upgrade the program afterwards. */
  static async open(connection: Connection, authority: Signer, destination: Destination = {}): Promise<Deployment> {
    const target = await targetOf(authority.publicKey, destination);
    return new Deployment(new Chain(connection, target.program), authority, target);
  }

  /** What is left to do and what it costs. Nothing is sent. */
  plan(): Promise<DeployPlan> {
    return planDeploy(this.chain, this.target, codeFor(this.target.program));
  }

  async run(plan: DeployPlan, onProgress: OnProgress = () => undefined): Promise<void> {
    requireFunds(plan);
    if (plan.buffer === 'stale') await this.abandon();
    if (plan.action === 'none') return;
    if (plan.buffer !== 'usable') await this.openBuffer(plan);
    await this.upload(plan, onProgress);
    await this.requireUploaded();
    await (plan.action === 'deploy' ? this.deploy(plan) : this.upgrade(plan));
  }

  /** Closes the buffer of an unfinished upload, and gives the lamports that came back. */
  async abandon(): Promise<bigint> {
    const [buffer] = await this.chain.accounts.read([this.target.buffer]);
    if (!buffer || isFree(buffer)) return 0n;
    await this.send([loader.closeBuffer(this.target)]);
    return BigInt(buffer.lamports);
  }

  private async send(instructions: TransactionInstruction[], cosigners: Signer[] = []): Promise<void> {
    await this.chain.send(this.authority, instructions, { cosigners });
  }

  private openBuffer({ codeBytes, funding }: DeployPlan): Promise<void> {
    const { authority, buffer: address, bufferClaim: claim } = this.target;
    const account = { address, claim, space: loader.BUFFER_HEADER_BYTES + codeBytes, lamports: funding.buffer };
    return this.send([...openAccount(authority, account), loader.initializeBuffer(this.target)]);
  }

  /** The first failure ends the upload once the writes under way have ended. */
  private async upload({ chunks }: DeployPlan, onProgress: OnProgress): Promise<void> {
    let done = 0;
    await workThrough(chunks, CONCURRENT_WRITES, async ({ offset, bytes }) => {
      await this.send([loader.writeBuffer(this.target, offset, bytes)]);
      onProgress(++done, chunks.length);
    });
  }

  /** Another run with another build writes to the same buffer, and a mixture of the two must never go live. */
  private async requireUploaded(): Promise<void> {
    const { buffer, chunks } = await this.plan();
    if (buffer !== 'usable' || chunks.length > 0)
      throw new Error('The uploaded code changed meanwhile. Is another deployment running?');
  }

  private deploy({ codeBytes, funding }: DeployPlan): Promise<void> {
    const { authority, program: address } = this.target;
    const claim = this.target.programClaim!;
    const account = { address, claim, space: loader.PROGRAM_ACCOUNT_BYTES, lamports: funding.program };
    const instructions = [...openAccount(authority, account), loader.deployFromBuffer(this.target, codeBytes)];
    return this.send(instructions, 'keypair' in claim ? [claim.keypair] : []);
  }

  /** The loader changes a program once in a slot, so an upgrade is refused until the extension's slot has passed. */
  private async upgrade({ extension }: DeployPlan): Promise<void> {
    if (extension > 0) await this.send([loader.extendProgram(this.target, extension)]);
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.send([loader.upgradeFromBuffer(this.target)]);
      } catch (error) {
        if (!(error instanceof Refusal) || attempt === SAME_SLOT_ATTEMPTS) throw error;
        await sleep(SLOT_MS);
      }
    }
  }
}

export function requireFunds({ target, cost, balance }: DeployPlan): void {
  if (balance >= cost.needed) return;
  const [holds, lacks] = [balance, cost.needed - balance].map((lamports) => formatAmount(lamports, SOL));
  throw new Error(`${target.authority.toBase58()} holds ${holds}. Send it ${lacks} more and run this again.`);
}
