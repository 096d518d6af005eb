import type { IncomingMessage } from 'node:http';
import { type BlockList, isIP } from 'node:net';

const withoutMapping = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/i, '');

const isListed = (proxies: BlockList, address: string): boolean =>
  proxies.check(address, isIP(address) === 6 ? 'ipv6' : 'ipv4');

/** One IPv6 customer has a whole /64, so it counts as one address. */
function networkOf(address: string): string {
  if (!address.includes(':')) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0'), ...tail];
  return `${groups.slice(0, 4).join(':')}::/64`;
}

/**
 * Who is asking. `X-Forwarded-For` is read from its end and only as far as trusted proxies wrote it, since a client
 * can put anything at its start.
 */
export function clientAddress(request: IncomingMessage, proxies: BlockList | undefined): string {
  let address = withoutMapping(request.socket.remoteAddress ?? '');
  if (!proxies) return networkOf(address);
  const hops = String(request.headers['x-forwarded-for'] ?? '').split(',');
  while (isListed(proxies, address)) {
    const earlier = withoutMapping(hops.pop()?.trim() ?? '');
    if (!isIP(earlier)) break;
    address = earlier;
  }
  return networkOf(address);
}
