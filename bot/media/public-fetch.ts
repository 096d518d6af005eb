import type { IncomingMessage } from 'node:http';
import { type Agent, get } from 'node:https';
import { RequestFilteringHttpsAgent } from 'request-filtering-agent';

const MAX_REDIRECTS = 3;

/** Refuses every address that is not public unicast, after the name is resolved and before anything connects. */
const publicOnly = new RequestFilteringHttpsAgent();

export interface FetchLimits {
  maxBytes: number;
  signal: AbortSignal;
  agent?: Agent;
}

function request(url: URL, { signal, agent = publicOnly }: FetchLimits): Promise<IncomingMessage> {
  if (url.protocol !== 'https:') throw new Error('Only https addresses are fetched.');
  return new Promise((resolve, reject) => get(url, { agent, signal }, resolve).on('error', reject));
}

async function readBody(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw new Error(`The file has more than ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Downloads from an address that a stranger chose. Each redirect is held to the same rules. */
export async function fetchPublic(address: string, limits: FetchLimits): Promise<Buffer> {
  let url = new URL(address);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await request(url, limits);
    const { statusCode = 0, headers } = response;
    if (statusCode === 200) return readBody(response, limits.maxBytes);
    response.destroy();
    if (!headers.location || statusCode < 300 || statusCode > 399) throw new Error(`The answer was ${statusCode}.`);
    url = new URL(headers.location, url);
  }
  throw new Error('The address redirects too often.');
}
