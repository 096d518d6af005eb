// The least that Node can do for a request: the same headers and body, whatever is asked.
import { cpuMs, expose } from '../rig/child.ts';
import { listen } from '../rig/listen.ts';

async function start(headers: string[], text: string): Promise<number> {
  const body = Buffer.from(text);
  return (await listen((_request, response) => response.writeHead(200, headers).end(body))).port;
}

const api = { start, cpuMs };
export type BareApi = typeof api;
expose(api);
