// Stand-ins for RPC providers' plans, made from the answers that they publish. None has been compared with a live one.
import type { Call, FaultyRpc } from './chain-faults.ts';

const SCANS = { methods: ['getProgramAccounts'] };

export const refusal = (status: number, code: number, message: string) =>
  Response.json({ jsonrpc: '2.0', id: null, error: { code, message } }, { status });

/** Lets this many calls through in any one second, which is the strictest reading of a rate. */
export function perSecond(most: number) {
  const taken: number[] = [];
  return () => {
    while (taken[0] <= performance.now() - 1000) taken.shift();
    return taken.length < most && taken.push(performance.now()) > 0;
  };
}

export function limitRate(node: FaultyRpc, most: number, methods?: string[]) {
  const takes = perSecond(most);
  const fault = { strikes: 0 };
  node.add({ methods }, (call, next) => {
    if (takes()) return next(call);
    fault.strikes++;
    return refusal(429, -32429, 'rate limited');
  });
  return fault;
}

export function limitKeys(node: FaultyRpc, most: number, answer?: () => Response) {
  const fault = { strikes: 0 };
  node.add({ methods: ['getMultipleAccounts'] }, (call, next) => {
    if (call.params[0].length <= most) return next(call);
    fault.strikes++;
    return answer?.() ?? refusal(413, -32615, `getMultipleAccounts is limited to a ${most} range, upgrade your plan`);
  });
  return fault;
}

export const useUpCredits = (node: FaultyRpc) => node.add({}, () => refusal(429, -32429, 'max usage reached'));

/** Helius counts a scan or a call for history as ten credits, and any other call as one. */
export const creditsOf = (methods: Call['method'][]) =>
  methods.reduce(
    (sum, method) => sum + (/ProgramAccounts|SignaturesForAddress|getTransaction|getBlock/.test(method) ? 10 : 1),
    0,
  );

/** Each puts a node on a plan, and gives the limits that a whole sale must run into. */
export const PROVIDERS: Record<string, (node: FaultyRpc) => { strikes: number }[]> = {
  "QuickNode's free plan": (node) => [limitKeys(node, 5)],
  "Alchemy's free plan": (node) => [
    node.add(SCANS, () => refusal(400, -32600, 'getProgramAccounts is not available on the Free tier')),
  ],
  'Helius, for a large program': (node) => [
    node.add(SCANS, () => refusal(200, -32600, 'Too many accounts requested. Please use getProgramAccountsV2')),
  ],
  "Helius's free plan": (node) => {
    const limits = [limitRate(node, 10), limitRate(node, 1, ['sendTransaction']), limitRate(node, 5, SCANS.methods)];
    return [
      {
        get strikes() {
          return limits.reduce((sum, { strikes }) => sum + strikes, 0);
        },
      },
    ];
  },
};
