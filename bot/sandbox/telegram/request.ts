import { Busboy } from '@fastify/busboy';
import { badRequest } from './errors.ts';
import type { Upload } from './files.ts';

export interface BotRequest {
  params: Record<string, unknown>;
  uploads: Map<string, Upload>;
  /** Fires when the bot hangs up. */
  signal: AbortSignal;
}

/** `Request.formData` refuses the terse part headers that grammY writes, which Telegram accepts. */
function readMultipart(type: string, body: Buffer, into: BotRequest): Promise<void> {
  return new Promise((resolve, reject) => {
    new Busboy({ headers: { 'content-type': type } })
      .on('field', (name, value) => (into.params[name] = value))
      .on('file', (field, stream, name) => {
        const chunks: Buffer[] = [];
        stream.on('data', (chunk: Buffer) => chunks.push(chunk));
        stream.on('end', () => into.uploads.set(field, { name, bytes: Buffer.concat(chunks) }));
      })
      .on('finish', resolve)
      .on('error', reject)
      .end(body);
  });
}

/** Reads parameters in each of the four ways that the Bot API takes them. */
export async function readRequest(raw: Request): Promise<BotRequest> {
  const params = Object.fromEntries(new URL(raw.url).searchParams);
  const request: BotRequest = { params, uploads: new Map(), signal: raw.signal };
  const type = raw.headers.get('content-type') ?? '';
  const body = Buffer.from(await raw.arrayBuffer());
  try {
    if (type.startsWith('multipart/')) await readMultipart(type, body, request);
    else if (type.includes('json') && body.length > 0) Object.assign(params, JSON.parse(body.toString()));
    else Object.assign(params, Object.fromEntries(new URLSearchParams(body.toString())));
  } catch {
    throw badRequest("can't parse the request");
  }
  return request;
}
