import { cpuMs } from './child.ts';
import type { DistantNode } from './node.ts';

export interface Measured {
  call(name: 'cpuMs'): Promise<number>;
}

export interface Cost {
  seconds: number;
  serverCpuMs: number;
  /** Of the benchmark's own process, which is the RPC node. */
  nodeCpuMs: number;
  rpcCalls: number;
}

/** What a server and the node spend while some work runs. */
export async function meter<Value>(
  node: DistantNode,
  server: Measured,
  work: () => Promise<Value>,
): Promise<Cost & { value: Value }> {
  const serverBefore = await server.call('cpuMs');
  const [startMs, nodeBefore, callsBefore] = [performance.now(), cpuMs(), node.calls];
  const value = await work();
  return {
    value,
    seconds: (performance.now() - startMs) / 1000,
    nodeCpuMs: cpuMs() - nodeBefore,
    rpcCalls: node.calls - callsBefore,
    serverCpuMs: (await server.call('cpuMs')) - serverBefore,
  };
}
