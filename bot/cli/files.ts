import { createReadStream } from 'node:fs';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EEXIST: 'it exists already',
  EISDIR: 'it is a folder',
  EACCES: 'permission was denied',
};

/** Why a file could not be used, in words. */
export function fileFailure(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** Reads a file or stream, stopping just past `maxBytes` so that a huge one is never held whole. */
export async function readUpTo(source: string | NodeJS.ReadableStream, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of typeof source === 'string' ? createReadStream(source) : source) {
      const bytes = Buffer.from(chunk as Buffer | string);
      chunks.push(bytes);
      if ((length += bytes.length) > maxBytes) break;
    }
  } catch (error) {
    const name = typeof source === 'string' ? source : 'standard input';
    throw new Error(`Cannot read ${name}: ${fileFailure(error)}.`, { cause: error });
  }
  return Buffer.concat(chunks);
}
