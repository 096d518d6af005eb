interface Request {
  id: unknown;
  params: [keys: string[], ...rest: unknown[]];
}

interface Answer {
  result?: { context?: { slot?: number }; value?: unknown[] };
}

/** The body of a `getMultipleAccounts`, to be asked in parts. */
export class AccountsCall {
  readonly #request: Request;

  constructor(body: string) {
    this.#request = JSON.parse(body) as Request;
  }

  get keys(): string[] {
    return this.#request.params[0];
  }

  bodyFor(keys: string[]): string {
    return JSON.stringify({ ...this.#request, params: [keys, ...this.#request.params.slice(1)] });
  }

  /** One answer out of those to the parts. It names the newest of their slots, so that no later read is older. */
  join(bodies: string[]): string {
    const results = bodies.map((body) => (JSON.parse(body) as Answer).result);
    const context = { slot: Math.max(...results.map((result) => result?.context?.slot ?? NaN)) };
    const value = results.flatMap((result) => result?.value ?? []);
    return JSON.stringify({ jsonrpc: '2.0', id: this.#request.id, result: { context, value } });
  }
}
