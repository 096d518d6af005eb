import { createHash } from 'node:crypto';
import { getMimeType } from 'hono/utils/mime';
import { ApiError, badRequest } from './errors.ts';
import type { StoredFile } from './model.ts';
import type { Network } from './network.ts';

export interface Upload {
  name: string;
  bytes: Uint8Array;
}

const MEGABYTE = 1024 * 1024;
export const MAX_DOWNLOAD = 20 * MEGABYTE;
const MAX_UPLOAD = { photo: 10 * MEGABYTE, document: 50 * MEGABYTE, animation: 50 * MEGABYTE };
const IMAGE_SIGNATURES = { '89504e47': 'image/png', ffd8ff: 'image/jpeg', '52494646': 'image/webp' };

function imageType(bytes: Uint8Array): string {
  const head = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  const match = Object.entries(IMAGE_SIGNATURES).find(([signature]) => head.startsWith(signature));
  if (!match) throw badRequest('IMAGE_PROCESS_FAILED');
  return match[1];
}

/** Keeps a file and gives its id. The same content under the same name is kept once. */
export function storeFile(network: Network, kind: StoredFile['kind'], { name, bytes }: Upload): string {
  const mimeType =
    kind === 'photo' ? imageType(bytes) : (getMimeType(name)?.split(';')[0] ?? 'application/octet-stream');
  const id = createHash('sha256').update(`${kind}/${name}/`).update(bytes).digest('hex').slice(0, 40);
  network.storage.writeFile(id, bytes);
  network.state.files[id] = { id, kind, name, mimeType, size: bytes.length };
  return id;
}

export const findFile = (network: Network, id: string): StoredFile | undefined =>
  Object.hasOwn(network.state.files, id) ? network.state.files[id] : undefined;

/** The id of a file that the bot names: an upload, or an id it got earlier. This server fetches no URL. */
export function fileFromBot(
  network: Network,
  kind: StoredFile['kind'],
  reference: string | undefined,
  uploads: Map<string, Upload>,
): string {
  const upload = uploads.get(reference?.replace('attach://', '') ?? kind);
  if (upload) {
    if (upload.bytes.length === 0) throw badRequest('file must be non-empty');
    if (upload.bytes.length > MAX_UPLOAD[kind]) throw new ApiError(413, 'Request Entity Too Large');
    return storeFile(network, kind, upload);
  }
  if (!reference) throw badRequest(`there is no ${kind} in the request`);
  if (/^https?:/.test(reference)) throw badRequest('failed to get HTTP URL content');
  if (findFile(network, reference)?.kind !== kind) throw badRequest('wrong file identifier/HTTP URL specified');
  return reference;
}
