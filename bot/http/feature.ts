import type { HttpBindings } from '@hono/node-server';
import type { Hono, MiddlewareHandler } from 'hono';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Services } from '../services.ts';

export interface WebEnv {
  Bindings: HttpBindings;
}

export interface WebParts {
  /** With absolute paths. */
  routes: Hono<WebEnv> | Hono;
  /** Runs ahead of the guards, for headers that their refusals must carry too. */
  before?: MiddlewareHandler;
  /** Answers from memory ahead of Hono and of every guard. Gives false to leave a request to them. */
  fastPath?: (request: IncomingMessage, response: ServerResponse) => boolean;
}

export type WebFeature = (services: Services) => WebParts;
