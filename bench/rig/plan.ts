/** A stand-in for what a provider's plan allows. */
export interface Plan {
  /** Calls in any one second. */
  rate: number;
  sendRate?: number;
  mostKeys?: number;
  noScans?: boolean;
}

/** The HTTP status and body with which a plan refuses a call, if it does. */
export type Gate = (request: { id: string; method: string; params?: unknown[] }) => [number, string] | undefined;

function perSecond(most = Infinity): () => boolean {
  const taken: number[] = [];
  return () => {
    while (taken[0] !== undefined && taken[0] <= performance.now() - 1000) taken.shift();
    return taken.length < most && taken.push(performance.now()) > 0;
  };
}

export function gateOf({ rate, sendRate, mostKeys = 100, noScans }: Plan): Gate {
  const [takesCall, takesSend] = [perSecond(rate), perSecond(sendRate)];
  return ({ id, method, params }) => {
    const refuse = (status: number, code: number, message: string): [number, string] => [
      status,
      JSON.stringify({ jsonrpc: '2.0', id, error: { code, message } }),
    ];
    if (!takesCall() || (method === 'sendTransaction' && !takesSend())) return refuse(429, -32429, 'rate limited');
    if (method === 'getProgramAccounts' && noScans) return refuse(400, -32600, 'Scans are not on this plan');
    const keys = method === 'getMultipleAccounts' ? (params?.[0] as string[]).length : 0;
    return keys > mostKeys ? refuse(413, -32615, 'Too many keys for this plan') : undefined;
  };
}

/** As Helius counts: ten for a scan or a call for history, and one for any other. */
export const creditsOf = (method: string): number =>
  /ProgramAccounts|SignaturesForAddress|getTransaction|getBlock/.test(method) ? 10 : 1;
