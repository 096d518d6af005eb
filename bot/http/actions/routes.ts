import type { ActionPostResponse, ActionsJson } from '@solana/actions';
import { type Context, Hono } from 'hono';
import type { Services } from '../../services.ts';
import { plain } from '../../texts/index.ts';
import { shownTotals } from '../../workflows/sales/totals.ts';
import { requireServed, titleOf } from '../blocking.ts';
import { answerInJson, refuse } from '../errors.ts';
import type { WebEnv, WebParts } from '../feature.ts';
import { fillOrder, readOperation } from '../orders.ts';
import { placeOf, readPost, withMarks } from '../request.ts';
import { actionPath } from './buttons.ts';
import { ReadyAnswers } from './fast-path.ts';
import { actionHeaders } from './headers.ts';
import { invitationsOf } from './invitations.ts';
import { completed, nextAction } from './next.ts';
import { saleAction } from './sale-action.ts';

const SALE = '/api/actions/:sale';

/** An action's name may also be added to the end of a sale's link. */
const NAMED = [...withMarks(`${SALE}/:operation`), `${SALE}/terms/:stamp/:operation`];

const DISCOVERY: ActionsJson = {
  rules: [
    { pathPattern: '/s/**', apiPath: '/api/actions/**' },
    { pathPattern: '/sign/*', apiPath: '/api/actions/sign/*' },
    { pathPattern: '/join/*', apiPath: '/api/actions/sign/*' },
    { pathPattern: '/api/actions/**', apiPath: '/api/actions/**' },
  ],
};

const isForWallets = (path: string): boolean => path.startsWith('/api/') || path === '/actions.json';

/** The steps that send no transaction: links out to Telegram, and the end of a chain. */
function linkRoutes(services: Services): Hono {
  const { links } = services;
  const routes = new Hono().onError(answerInJson);
  const finishing = async (address: string, description: string): Promise<ActionPostResponse['links']> => {
    const title = titleOf(services, await services.sales.read(address));
    return { next: { type: 'inline', action: completed(links.image(address, 'card.png'), title, description) } };
  };

  routes.post(`${SALE}/join`, async (c) => {
    const sale = await services.sales.read(c.req.param('sale'));
    requireServed(services, sale);
    if (sale.row?.admission !== 'members') throw refuse(404, 'refusal-no-joining');
    return c.json({ type: 'external-link', externalLink: links.inChat('join', sale.address) });
  });
  routes.post(`${SALE}/invitation`, async (c) => {
    const sale = await services.sales.read(c.req.param('sale'));
    const invitation = (await invitationsOf(services, sale))[Number(c.req.query('index'))];
    if (!invitation) throw refuse(404, 'refusal-no-invitation');
    return c.json({
      type: 'external-link',
      externalLink: invitation.url,
      links: await finishing(sale.address, plain('result-invited')),
    });
  });
  routes.post(`${SALE}/finish`, async (c) =>
    c.json({ type: 'post', links: await finishing(c.req.param('sale'), plain('result-finished')) }),
  );
  return routes;
}

/** Solana Actions for buyers, and the headers of everything that wallets call. */
export function saleActions(services: Services): WebParts {
  const { sales } = services;
  const headers = actionHeaders(services);
  const headerList = Object.entries(headers);
  const ready = new ReadyAnswers(sales, headers);
  const routes = new Hono<WebEnv>().onError(answerInJson);

  routes.get('/actions.json', (c) => c.json(DISCOVERY));
  routes.on('GET', [...withMarks(SALE), ...NAMED], async (c) => {
    const named = c.req.param('operation');
    const asked = { ...placeOf(c), operation: named ? readOperation(named) : undefined, amount: c.req.query('amount') };
    const sale = await sales.read(asked.address);
    const action = saleAction(services, sale, await shownTotals(services, sale), asked);
    ready.keep(c.env.incoming.url ?? '', sale, action);
    return c.json(action);
  });

  routes.route('/', linkRoutes(services));
  routes.post(`${SALE}/next`, async (c) => c.json(await nextAction(services, placeOf(c), await readPost(c))));
  routes.on('POST', withMarks(SALE), () => {
    throw refuse(400, 'refusal-post-to-link');
  });
  routes.on('POST', NAMED, async (c) => {
    const place = placeOf(c);
    const operation = readOperation(c.req.param('operation'));
    const { answer } = await fillOrder(services, { ...(await readPost(c)), ...place, sale: place.address, operation });
    return c.json({
      type: 'transaction',
      ...answer,
      links: { next: { type: 'post', href: actionPath(place, 'next') } },
    });
  });

  return {
    routes,
    fastPath: ready.serve,
    async before(c: Context<WebEnv>, next) {
      if (!isForWallets(c.req.path)) return next();
      for (const [name, value] of headerList) c.env.outgoing.setHeader(name, value);
      return c.req.method === 'OPTIONS' ? c.body(null, 204, { 'access-control-max-age': '7200' }) : next();
    },
  };
}
