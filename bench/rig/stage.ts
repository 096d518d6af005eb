import {
  ComputeBudgetProgram,
  type Keypair,
  type PublicKey,
  SystemProgram,
  VersionedTransaction,
} from '@solana/web3.js';
import bs58 from 'bs58';
import { saleFunding, type SaleTerms, type SellerAction, type Times, WicketClient } from '../../bot/sale/index.ts';
import { createMint, mintTo, type PracticeMint } from '../../bot/sandbox/chain/index.ts';
import { fixedKey } from '../keys.ts';
import { DistantNode } from './node.ts';

const SOL = 1_000_000_000n;
/** A hundred tokens. */
const LIMIT = 100_000_000n;

/** A chain with a seller and a token, on which a part sets its scene. */
export class Stage {
  readonly seller = fixedKey('seller');
  readonly operator = fixedKey('operator');
  readonly wicket: WicketClient;
  #mint!: PracticeMint;

  private constructor(readonly node: DistantNode) {
    this.wicket = new WicketClient(node.connection);
  }

  static async open(): Promise<Stage> {
    const stage = new Stage(await DistantNode.start());
    const { node, seller, operator } = stage;
    stage.fund([seller.publicKey, operator.publicKey], 10_000n * SOL);
    stage.#mint = await createMint(node, { authority: seller, name: 'Wif', symbol: 'WIF' });
    await mintTo(node, stage.#mint, seller.publicKey, LIMIT * 1_000_000n);
    return stage;
  }

  fund(wallets: PublicKey[], lamports = SOL): void {
    const account = { lamports, owner: SystemProgram.programId.toBase58(), data: Buffer.alloc(0), executable: false };
    for (const wallet of wallets) this.node.setAccount(wallet, account);
  }

  /** An instant sale for SOL with an empty list, funded as the wizard funds it. Open at once unless told otherwise. */
  async createSale(seats: number, times?: Times, terms: Partial<SaleTerms> = {}): Promise<PublicKey> {
    const { wicket, seller } = this;
    const shape = { token: await wicket.getToken(this.#mint.address), payment: null, escrowed: false };
    const draft = await wicket.draftSale(seller.publicKey, {
      mint: this.#mint.address,
      treasury: seller.publicKey,
      operator: this.operator.publicKey,
      tiers: [{ name: 'All', seats, price: { payment: 1n, tokens: 1n }, limit: LIMIT }],
      allowRegistration: false,
      times,
      deposit: LIMIT * BigInt(seats),
      ...saleFunding(await wicket.getRentRate(), shape, { listed: seats }),
      ...terms,
    });
    await wicket.send(seller, draft);
    return draft.address;
  }

  /** A sale whose every seat is taken by a funded wallet, and preloaded. */
  async createFullSale(seats: number, times?: Times): Promise<{ sale: PublicKey; buyers: Keypair[] }> {
    const sale = await this.createSale(seats, times);
    const buyers = Array.from({ length: seats }, (_, index) => fixedKey(`buyer ${index}`));
    const wallets = buyers.map(({ publicKey }) => publicKey);
    this.fund(wallets);
    const entries = wallets.map((wallet) => ({ wallet, tier: 0 }));
    const view = await this.wicket.getSale(sale);
    const { blocked } = await this.wicket.addWallets(view, this.operator, entries, { preloadTiers: [0] });
    if (blocked[0]) throw new Error(blocked[0].reason);
    return { sale, buyers };
  }

  /** The seller acts from elsewhere, as on the command line, so no server hears of it. */
  async act(sale: PublicKey, action: SellerAction): Promise<void> {
    const draft = await this.wicket.draftSellerAction(await this.wicket.getSale(sale), action);
    await this.wicket.send(this.seller, draft);
  }

  /** Does what a wallet does with the answer to a POST. It throws unless the program accepts the transaction. */
  async land(answer: string, buyer: Keypair, alters = false): Promise<string> {
    const { transaction: base64 } = JSON.parse(answer) as { transaction: string };
    const transaction = VersionedTransaction.deserialize(Buffer.from(base64, 'base64'));
    // The first instruction sets the compute limit.
    if (alters && transaction.message.version === 'legacy') {
      const { data } = ComputeBudgetProgram.setComputeUnitLimit({ units: 300_000 });
      transaction.message.instructions[0]!.data = bs58.encode(data);
    }
    transaction.sign([buyer]);
    return this.node.connection.sendTransaction(transaction);
  }
}
