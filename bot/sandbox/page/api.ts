async function request<T>(path: string, init: RequestInit): Promise<T> {
  const response = await fetch(`/sandbox/api/${path}`, init);
  const body = (await response.json()) as T & { message?: string };
  if (!response.ok) throw new Error(body.message);
  return body;
}

export const get = <T>(path: string, signal?: AbortSignal): Promise<T> => request(path, { signal, cache: 'no-store' });

export const post = <T>(path: string, body: object): Promise<T> =>
  request(path, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

export const fromBase64 = (text: string): Uint8Array => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
