import { LRUCache } from 'lru-cache';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Sales, ShownSale } from '../../workflows/sales/shared.ts';

interface Answer {
  sale: ShownSale;
  /** Names and values in turn, which Node writes fastest. */
  headers: string[];
  body: Buffer;
}

/** Finished answers to Action GETs, each served for exactly as long as the view that it was made from. */
export class ReadyAnswers {
  readonly #byUrl = new LRUCache<string, Answer>({ max: 5000 });
  readonly #headers: string[];

  constructor(
    private readonly sales: Sales,
    headers: Record<string, string>,
  ) {
    this.#headers = [
      ...Object.entries(headers).flat(),
      'X-Content-Type-Options',
      'nosniff',
      'Content-Type',
      'application/json',
    ];
  }

  keep(url: string, sale: ShownSale, action: unknown): void {
    const body = Buffer.from(JSON.stringify(action));
    this.#byUrl.set(url, { sale, body, headers: [...this.#headers, 'Content-Length', String(body.length)] });
  }

  readonly serve = (request: IncomingMessage, response: ServerResponse): boolean => {
    const answer = request.method === 'GET' ? this.#byUrl.get(request.url ?? '') : undefined;
    if (!answer || !this.sales.mayServe(answer.sale)) return false;
    response.writeHead(200, answer.headers).end(answer.body);
    return true;
  };
}
