import { type Context, Hono } from 'hono';
import { routePath } from 'hono/route';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { Services } from '../../services.ts';
import { plain } from '../../texts/index.ts';
import { fateOf } from '../dropped.ts';
import { answerInJson, explained } from '../errors.ts';
import type { WebParts } from '../feature.ts';
import { placeOf, readWallet, withMarks } from '../request.ts';
import { scanNews, validWatch } from '../scans.ts';
import { requireRequest } from '../sign/request.ts';
import { ASSET_NAMES, serveAsset } from './assets.ts';
import { blinkTarget, type BlinkTarget } from './blink.ts';
import { finished, layout, type Page } from './layout.ts';
import { mayHaveMobileWallet, MOBILE_POLICY } from './mobile.ts';
import { errorPage, homePage } from './plain.ts';
import type { LiveQuote } from './protocol.ts';
import { saleLive, salePage } from './sale/page.ts';
import { quoteOf } from './sale/quote.ts';
import { type Visit, visitOf, type Visitor } from './sale/visit.ts';
import { signLive, signPage } from './sign.ts';

const FRESH = { 'cache-control': 'no-store' };

const walletOf = (c: Context): Visitor['wallet'] => (c.req.query('wallet') ? readWallet(c.req.query('wallet')) : null);

const visit = async (services: Services, visitor: Visitor): Promise<Visit> =>
  visitOf(services, visitor, await services.sales.read(visitor.address));

/** What the pages' script asks for. */
function scriptRoutes(services: Services): Hono {
  const routes = new Hono().onError(answerInJson);
  const visitBy = (c: Context): Promise<Visit> =>
    visit(services, {
      ...placeOf(c),
      wallet: walletOf(c),
      amount: c.req.query('amount'),
      exiting: c.req.query('for') === 'exit',
    });

  for (const name of ASSET_NAMES) routes.get(`/assets/${name}`, (c) => serveAsset(c, name));
  routes.get('/s/:sale/live', async (c) => c.json(await finished(await saleLive(await visitBy(c))), 200, FRESH));
  routes.get('/s/:sale/quote', async (c) => {
    const asked = await visitBy(c);
    const buyer = asked.wallet && (await services.wicket.getBuyer(asked.view.sale, asked.wallet));
    const { html, amount } = quoteOf(asked, buyer, asked.amount ?? '');
    return c.json({ html: String(await html), amount } satisfies LiveQuote, 200, FRESH);
  });
  routes.get('/s/:sale/scan/:watch', async (c) => {
    const { sale, watch } = c.req.param();
    const news = validWatch(watch) && (await scanNews(services, sale, watch, c.req.query('done')));
    return c.json({ news: news || null }, 200, FRESH);
  });
  routes.post('/sent', async (c) => c.json(await fateOf(services, await c.req.json().catch(() => null)), 200, FRESH));
  routes.get('/sign/:token/live', async (c) => {
    const request = await requireRequest(services, c.req.param('token'));
    return c.json(await finished(await signLive(services, request, walletOf(c))), 200, FRESH);
  });
  return routes;
}

/** The pages that people read. */
export function pages(services: Services): WebParts {
  const show = async (c: Context, page: Page, status: ContentfulStatusCode = 200): Promise<Response> => {
    const isMobile = page.live !== undefined && mayHaveMobileWallet(c.req.header('user-agent'));
    const headers = { ...FRESH, ...(isMobile && { 'content-security-policy': MOBILE_POLICY }) };
    return c.html(await layout(services, page, isMobile), status, headers);
  };
  const pageOf = async (target: BlinkTarget): Promise<Page> =>
    'token' in target
      ? signPage(services, await requireRequest(services, target.token))
      : salePage(await visit(services, { ...target, wallet: null }));

  const routes = new Hono().onError((err, c) => {
    const { status, message } = explained(err) ?? { status: 500, message: plain('site-failed') };
    if (status === 500) services.log.error({ err, route: routePath(c) }, 'A page failed');
    return show(c, errorPage(services, status, message), status);
  });

  routes.route('/', scriptRoutes(services));
  routes.get('/', async (c) => {
    const action = c.req.query('action');
    return show(
      c,
      action === undefined ? homePage(services) : await pageOf(blinkTarget(services.links.origin, action)),
    );
  });
  routes.on('GET', withMarks('/s/:sale'), async (c) => show(c, await pageOf(placeOf(c))));
  routes.on('GET', withMarks('/s/:sale/exit'), async (c) => show(c, await pageOf({ ...placeOf(c), exiting: true })));
  routes.on('GET', ['/sign/:token', '/join/:token'], async (c) =>
    show(c, await pageOf({ token: c.req.param('token') })),
  );
  routes.get('*', async (c, next) => {
    await next();
    const isForPeople = c.req.header('accept')?.includes('text/html') && !c.req.path.startsWith('/api/');
    if (c.res.status === 404 && isForPeople)
      c.res = await show(c, errorPage(services, 404, plain('site-missing')), 404);
  });
  return { routes };
}
