import { connect, type Socket } from 'node:net';

export interface HttpRequest {
  path: string;
  /** Makes it a POST. */
  body?: string;
}

/** A status of 0 means that the connection failed or timed out. */
export type OnAnswer = (status: number, body: Buffer) => void;

const TIMEOUT_MS = 60_000;
const EMPTY: Buffer = Buffer.alloc(0);

export function render({ path, body }: HttpRequest): Buffer {
  const head = `${body ? 'POST' : 'GET'} ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept: application/json\r\n`;
  const rest = body ? `Content-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}` : '\r\n';
  return Buffer.from(head + rest);
}

/**
 * A kept-alive connection to a loopback port, with one request at a time. A general HTTP client works harder than a
 * bare server does, and would make every fast server look alike.
 */
export class HttpSocket {
  readonly #socket: Socket;
  #received = EMPTY;
  #onAnswer?: OnAnswer;

  constructor(port: number) {
    this.#socket = connect({ host: '127.0.0.1', port, noDelay: true, timeout: TIMEOUT_MS })
      .on('data', (chunk: Buffer) => this.#read(chunk))
      .on('timeout', () => this.#onAnswer && this.close())
      .on('error', () => undefined)
      .on('close', () => this.#finish(0, EMPTY));
  }

  send(request: Buffer, onAnswer: OnAnswer): void {
    this.#onAnswer = onAnswer;
    if (this.#socket.destroyed) setImmediate(() => this.#finish(0, EMPTY));
    else this.#socket.write(request);
  }

  close(): void {
    this.#socket.destroy();
  }

  #read(chunk: Buffer): void {
    const received = (this.#received = this.#received.length > 0 ? Buffer.concat([this.#received, chunk]) : chunk);
    const headEnd = received.indexOf('\r\n\r\n');
    if (headEnd < 0) return;
    const head = received.toString('latin1', 0, headEnd);
    const length = /^content-length: (\d+)/im.exec(head)?.[1];
    if (length === undefined) return this.close();
    const body = received.subarray(headEnd + 4);
    if (body.length >= Number(length)) this.#finish(Number(head.slice(9, 12)), body);
  }

  #finish(status: number, body: Buffer): void {
    const onAnswer = this.#onAnswer;
    this.#onAnswer = undefined;
    this.#received = EMPTY;
    onAnswer?.(status, body);
  }
}
