import { setTimeout as sleep } from 'node:timers/promises';
import { VersionedTransaction } from '@solana/web3.js';
import bs58 from 'bs58';
import { unsupportedVersion } from '../../bot/sandbox/chain/encode-transaction.ts';
import { serveOnLoopback } from '../../bot/sandbox/loopback.ts';
import { laggingReplica, type SavedChain } from './chain-replica.ts';

export interface Call {
  id: unknown;
  method: string;
  params: [string, Record<string, unknown>?];
}

/** Which calls a fault strikes: all of them, unless narrowed. */
export interface When {
  methods?: string[];
  /** Let this many matching calls through first. */
  after?: number;
  /** Strike the first matching call and then every nth. */
  every?: number;
  /** Stop after this many strikes. */
  times?: number;
}

/** A JSON-RPC reply, or a whole HTTP response in its place. */
type Answer = Response | { result?: unknown; error?: unknown };
type Next = (call: Call) => Promise<Answer>;
type Strike = (call: Call, next: Next) => Answer | Promise<Answer>;

const SEND = { methods: ['sendTransaction'] };
const never = () => new Promise<never>(() => undefined);
const post = (url: string, call: Call) =>
  new Request(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ jsonrpc: '2.0', ...call }),
  });
const withOptions = (call: Call, options: object): Call => ({
  ...call,
  params: [call.params[0], { ...call.params[1], ...options }],
});
const signatureOf = ({ params }: Call) =>
  bs58.encode(VersionedTransaction.deserialize(Buffer.from(params[0], 'base64')).signatures[0]);

const asVersion1: Strike = async (call, next) => {
  const answer = await next(withOptions(call, { maxSupportedTransactionVersion: 1 }));
  if (answer instanceof Response || !answer.result) return answer;
  if (Number(call.params[1]?.maxSupportedTransactionVersion ?? -1) < 1) {
    const { code, message } = unsupportedVersion(1);
    return { error: { code, message } };
  }
  const result = answer.result as { transaction: { message: object } };
  const transactionConfig = {
    computeUnitLimit: 200_000,
    heapSize: null,
    loadedAccountsDataSizeLimit: null,
    priorityFee: null,
  };
  Object.assign(result.transaction.message, { transactionConfig });
  return { result: { ...result, version: 1 } };
};

/** A lagging node checks a transaction against its own old state, and passes it on to the cluster if that succeeds. */
function lagging(replica: ReturnType<typeof laggingReplica>): Strike {
  const ask = async (call: Call) => (await replica.handle(post('http://127.0.0.1', call))).json();
  return async (call, next) => {
    if (call.method === 'requestAirdrop') return next(call);
    if (call.method !== 'sendTransaction') return ask(call);
    if (!call.params[1]?.skipPreflight) {
      const trial = await ask({ ...withOptions(call, { sigVerify: true }), method: 'simulateTransaction' });
      if (trial.error || trial.result.value.err) return ask(call);
    }
    return next(withOptions(call, { skipPreflight: true }));
  };
}

export type FaultyRpc = Awaited<ReturnType<typeof startFaultyRpc>>;

/** A loopback proxy in front of an RPC node. It passes everything on until a fault is switched on; faults add up. */
export async function startFaultyRpc(upstream: string) {
  const calls: string[] = [];
  let faults: Strike[] = [];
  let replicas: { close(): void }[] = [];

  function add({ methods, after = 0, every = 1, times = Infinity }: When, strike: Strike) {
    const fault = { strikes: 0 };
    let seen = 0;
    faults.push((call, next) => {
      if (methods && !methods.includes(call.method)) return next(call);
      const place = seen++ - after;
      if (place < 0 || place % every !== 0 || fault.strikes >= times) return next(call);
      fault.strikes++;
      return strike(call, next);
    });
    return fault;
  }

  const forward: Next = async (call) => {
    const response = await fetch(post(upstream, call));
    return response.ok ? response.json() : new Response(await response.text(), { status: response.status });
  };

  async function answer(call: Call) {
    calls.push(call.method);
    const reply = await faults.reduceRight<Next>((next, fault) => async (passed) => fault(passed, next), forward)(call);
    return reply instanceof Response ? reply : { jsonrpc: '2.0', ...reply, id: call.id };
  }

  const server = await serveOnLoopback(async (request) => {
    const body: Call | Call[] = await request.json();
    const replies = await Promise.all([body].flat().map(answer));
    return (
      replies.find((reply) => reply instanceof Response) ?? Response.json(Array.isArray(body) ? replies : replies[0])
    );
  });

  function heal() {
    replicas.forEach((replica) => replica.close());
    [faults, replicas] = [[], []];
  }

  return {
    url: server.url,
    /** The method of every call so far, each call of a batch apart. */
    calls,
    count: (method?: string) => calls.filter((called) => !method || called === method).length,
    /** A fault of the test's own. */
    add,
    rateLimit: ({ retryAfter = 1, ...when }: When & { retryAfter?: number } = {}) =>
      add(
        when,
        () => new Response('Too many requests', { status: 429, headers: { 'retry-after': String(retryAfter) } }),
      ),
    fail: ({ status = 503, ...when }: When & { status?: number } = {}) =>
      add(when, () => new Response('Unavailable', { status })),
    hang: (when: When = {}) => add(when, never),
    delay: (ms: number, when: When = {}) => add(when, (call, next) => sleep(ms).then(() => next(call))),
    dropTransactions: (when: When = {}) => add({ ...SEND, ...when }, (call) => ({ result: signatureOf(call) })),
    loseReplies: (when: When = {}) =>
      add({ ...SEND, ...when }, (call, next) => next(call).then(() => new Response('Bad gateway', { status: 502 }))),
    pageHistory: (size: number) =>
      add({ methods: ['getSignaturesForAddress'] }, (call, next) =>
        next(withOptions(call, { limit: Math.min(size, Number(call.params[1]?.limit ?? size)) })),
      ),
    forgetHistory: (upToSlot: number) =>
      add({ methods: ['getSignaturesForAddress'] }, async (call, next) => {
        const { result } = (await next(call)) as { result: { slot: number }[] };
        return { result: result.filter(({ slot }) => slot > upToSlot) };
      }),
    returnVersion1: (when: When = {}) => add({ methods: ['getTransaction'], ...when }, asVersion1),
    refuseProgramAccounts: (how: 'error' | 'http' = 'error') =>
      add({ methods: ['getProgramAccounts'] }, ({ params }) =>
        how === 'http'
          ? new Response('This method is disabled', { status: 410 })
          : {
              error: {
                code: -32010,
                message: `${params[0]} excluded from account secondary indexes; this RPC method unavailable for key`,
              },
            },
      ),
    lag(chain: SavedChain, { staleMs = Infinity, ...when }: When & { staleMs?: number } = {}) {
      const replica = laggingReplica(chain, staleMs);
      replicas.push(replica);
      return add(when, lagging(replica));
    },
    heal,
    async stop() {
      await server.stop();
      heal();
    },
  };
}
