import type { ResponseParameters } from 'grammy/types';

/** An answer with `ok: false`. Descriptions are Telegram's own, because clients match on them. */
export class ApiError extends Error {
  constructor(
    readonly code: number,
    description: string,
    readonly parameters?: ResponseParameters,
  ) {
    super(description);
  }
}

export const badRequest = (reason: string, parameters?: ResponseParameters): ApiError =>
  new ApiError(400, `Bad Request: ${reason}`, parameters);

export const forbidden = (reason: string): ApiError => new ApiError(403, `Forbidden: ${reason}`);

export const conflict = (reason: string): ApiError => new ApiError(409, `Conflict: ${reason}`);

export const tooManyRequests = (seconds: number): ApiError =>
  new ApiError(429, `Too Many Requests: retry after ${seconds}`, { retry_after: seconds });

/** Something that a Telegram app would not let a person do. */
export class NotPossible extends Error {}
