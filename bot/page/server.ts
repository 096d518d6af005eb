import { say } from './texts.ts';

/** The server refused, in words meant for the reader. A status of 0 means that it could not be reached. */
export class ServerError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

async function ask<T>(url: URL | string, init?: RequestInit): Promise<T> {
  const response = await fetch(url, init).catch(() => null);
  const body = (await response?.json().catch(() => null)) as { message?: string } | null | undefined;
  if (response?.ok && body) return body as T;
  throw new ServerError(response?.status ?? 0, body?.message ?? say('script-no-answer'));
}

export function get<T>(path: string, query: Record<string, string | undefined>): Promise<T> {
  const url = new URL(path, location.href);
  for (const [name, value] of Object.entries(query)) if (value !== undefined) url.searchParams.set(name, value);
  return ask(url);
}

export const post = <T>(path: string, body: object): Promise<T> =>
  ask(path, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });
