import { encodeURL } from '@solana/pay';
import { Hono } from 'hono';
import { marked } from '../links.ts';
import { toDecimal } from '../sale/index.ts';
import type { Services } from '../services.ts';
import { answerInJson } from './errors.ts';
import type { WebParts } from './features.ts';
import { fillOrder, type Operation, readOperation, readTokens } from './orders.ts';
import { qrCode } from './qr.ts';
import { readPost, withMarks, marksOf } from './request.ts';
import { salesOf } from './sales.ts';

const under = (root: string): string[] => [
  ...withMarks(`${root}/:sale/buy/:amount`),
  ...withMarks(`${root}/:sale/:operation`),
];

const operationOf = (named: string | undefined): Operation => readOperation(named ?? 'buy');

/** Solana Pay transaction requests, and at the same paths under `/qr` their QR codes. */
export function solanaPay(services: Services): WebParts {
  const { links } = services;
  const sales = salesOf(services);
  const routes = new Hono().onError(answerInJson);

  routes.on('GET', under('/api/pay'), async (c) => {
    operationOf(c.req.param('operation'));
    const { address, title } = await sales.read(c.req.param('sale') ?? '');
    return c.json({ label: title, icon: links.image(address, 'logo.png') });
  });

  routes.on('POST', under('/api/pay'), async (c) => {
    const order = { sale: c.req.param('sale') ?? '', operation: operationOf(c.req.param('operation')), ...marksOf(c) };
    return c.json(await fillOrder(services, { ...(await readPost(c)), ...order, referenced: true }));
  });

  routes.on('GET', under('/qr'), async (c) => {
    const { address, view } = await sales.read(c.req.param('sale') ?? '');
    const amount = c.req.param('amount');
    const tokens = amount ? [toDecimal(readTokens(amount, view), view.token.decimals)] : [];
    const link = links.pay(address, operationOf(c.req.param('operation')), ...tokens, ...marked(marksOf(c)));
    return qrCode(c, encodeURL({ link: new URL(link) }));
  });
  return { routes };
}
