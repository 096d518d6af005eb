import type { IncomingMessage, ServerResponse } from 'node:http';
import type { HttpBindings } from '@hono/node-server';
import type { Hono, MiddlewareHandler } from 'hono';
import type { Services } from '../services.ts';
import { saleActions } from './actions/routes.ts';
import { doctorRoutes } from './doctor.ts';
import { images } from './images.ts';
import { memberLogin } from './join/login.ts';
import { pages } from './pages/routes.ts';
import { solanaPay } from './pay.ts';
import { signing } from './sign/routes.ts';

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

/** One line for each feature, in the order in which routes are tried. */
// prettier-ignore
export const webFeatures: WebFeature[] = [
  signing,
  saleActions,
  solanaPay,
  images,
  memberLogin,
  doctorRoutes,
  pages,
];
