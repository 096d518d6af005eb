import type { Server } from 'node:http';
import type { PublicKey } from '@solana/web3.js';
import { systemClock } from '../../bot/clock.ts';
import { codeFor } from '../../bot/deploy/deployed.ts';
import { createConnection } from '../../bot/rpc/index.ts';
import { PROGRAM_ID } from '../../bot/sale/index.ts';
import type { StoredAccount } from '../../bot/sandbox/chain/accounts.ts';
import { encodeAccount } from '../../bot/sandbox/chain/encode-account.ts';
import { handleRpc } from '../../bot/sandbox/chain/handler.ts';
import { Ledger } from '../../bot/sandbox/chain/ledger.ts';
import { withContext } from '../../bot/sandbox/chain/methods/method.ts';
import { bodyOf, listen } from './listen.ts';
import type { Gate } from './plan.ts';

export const RPC_DELAY_MS = 50;

type RpcRequest = { id: string } & (
  | { method: 'getAccountInfo'; params: [string] }
  | { method: 'getMultipleAccounts' | 'getSignatureStatuses'; params: [string[]] }
  | { method: 'sendTransaction' }
);

/** The sandbox's chain as a distant RPC node: it runs the compiled program, and every reply over HTTP comes late. */
export class DistantNode {
  /** Calls over HTTP so far. */
  calls = 0;
  /** Transactions received over HTTP, and the most whose status had not yet been answered. */
  readonly transactions = { sent: 0, underWay: 0, mostAtOnce: 0 };
  url = '';
  /** A provider's plan, in front of calls over HTTP. */
  gate?: Gate;
  /** For setting the scene: neither delayed nor counted. */
  readonly connection = createConnection(['http://127.0.0.1'], {
    transport: async (_url, body) => ({ status: 200, body: await this.#answer(body) }),
  });
  readonly #ledger = new Ledger(systemClock);
  #server?: Server;

  static async start(): Promise<DistantNode> {
    const node = new DistantNode();
    node.#ledger.addProgram(PROGRAM_ID.toBase58(), codeFor(PROGRAM_ID));
    const { server, port } = await listen((request, response) => {
      void bodyOf(request).then((body) =>
        node.#answerLate(body, (answer, status = 200) => response.writeHead(status).end(answer)),
      );
    });
    node.#server = server;
    node.url = `http://127.0.0.1:${port}`;
    return node;
  }

  setAccount(address: PublicKey, account: StoredAccount): void {
    this.#ledger.setAccount(address.toBase58(), account);
  }

  stop(): void {
    this.#server?.close().closeAllConnections();
  }

  async #answerLate(body: string, reply: (answer: string, status?: number) => void): Promise<void> {
    const request = JSON.parse(body) as RpcRequest;
    const { transactions } = this;
    this.calls++;
    const refusal = this.gate?.(request);
    if (refusal) return void setTimeout(() => reply(refusal[1], refusal[0]), RPC_DELAY_MS);
    if (request.method === 'sendTransaction') {
      transactions.sent++;
      transactions.mostAtOnce = Math.max(transactions.mostAtOnce, ++transactions.underWay);
    }
    const answer = await this.#answer(body, request);
    setTimeout(() => {
      if (request.method === 'getSignatureStatuses') transactions.underWay -= request.params[0].length;
      reply(answer);
    }, RPC_DELAY_MS);
  }

  /**
   * A real node reads accounts on another machine. So that this one takes little of the processor from the server
   * under test, and does not hold back the one that calls it most, it answers reads without checking the request.
   */
  async #answer(body: string, request = JSON.parse(body) as RpcRequest): Promise<string> {
    const ledger = this.#ledger;
    const read = (key: string): unknown => encodeAccount(ledger.account(key), { encoding: 'base64' }, ledger.account);
    const result = (value: unknown): string =>
      JSON.stringify({ jsonrpc: '2.0', result: withContext(ledger, value), id: request.id });
    if (request.method === 'getAccountInfo') return result(read(request.params[0]));
    if (request.method === 'getMultipleAccounts') return result(request.params[0].map(read));
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
    return (await handleRpc(ledger, new Request('http://127.0.0.1', init))).text();
  }
}
