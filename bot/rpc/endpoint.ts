/** No RPC node gave an answer. The request may still have reached one, so a transaction in it may yet land. */
export class RpcUnavailableError extends Error {
  override readonly name = 'RpcUnavailableError';
}

/** Shorter parts of a URL, such as `rpc` or `v2`, are not keys, and hiding them would garble messages. */
const SHORTEST_SECRET = 8;

/** One RPC node. Providers put the key in the URL's path, query or user name, so only its host is ever shown. */
export class Endpoint {
  readonly url: URL;
  /** When the node's own `Retry-After` runs out, on the `performance.now()` clock. Nothing is sent to it before then. */
  limitedUntilMs = 0;
  /** Until when other nodes are preferred because this one failed. */
  shunnedUntilMs = 0;

  constructor(address: string) {
    if (!URL.canParse(address) || !/^https?:/i.test(address)) {
      throw new Error('An RPC URL must start with http:// or https://, such as https://api.devnet.solana.com.');
    }
    this.url = new URL(address);
  }

  get host(): string {
    return this.url.host;
  }

  /** Removes the URL's keys from a text, since nodes sometimes quote the request in an error. */
  scrub(text: string): string {
    const { username, password, pathname, search, searchParams } = this.url;
    const parts = [
      username,
      password,
      ...pathname.split('/'),
      ...searchParams.values(),
      ...search.split(/[?&](?:[^=&]*=)?/),
    ];
    const secrets = parts.filter((part) => part.length >= SHORTEST_SECRET);
    return secrets.reduce((clean, secret) => clean.replaceAll(secret, '[hidden]'), text);
  }
}
