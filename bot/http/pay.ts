import { encodeURL } from '@solana/pay';
import { Hono } from 'hono';
import { marked } from '../links.ts';
import { toDecimal } from '../sale/index.ts';
import type { Services } from '../services.ts';
import { requireServed, titleOf } from './blocking.ts';
import { answerInJson } from './errors.ts';
import type { WebParts } from './feature.ts';
import { fillOrder, isWayIn, type Operation, readOperation, readTokens } from './orders.ts';
import { qrCode } from './qr.ts';
import { placeOf, queryOf, readPost, withMarks } from './request.ts';
import { noteScan, validWatch } from './scans.ts';

const under = (root: string): string[] => [
  ...withMarks(`${root}/:sale/buy/:amount`),
  ...withMarks(`${root}/:sale/:operation`),
];

const operationOf = (named: string | undefined): Operation => readOperation(named ?? 'buy');

/** Solana Pay transaction requests, and at the same paths under `/qr` their QR codes. */
export function solanaPay(services: Services): WebParts {
  const { links } = services;
  const { sales } = services;
  const routes = new Hono().onError(answerInJson);

  routes.on('GET', under('/api/pay'), async (c) => {
    operationOf(c.req.param('operation'));
    const sale = await sales.read(c.req.param('sale') ?? '');
    return c.json({ label: titleOf(services, sale), icon: links.image(sale.address, 'logo.png') });
  });

  routes.on('POST', under('/api/pay'), async (c) => {
    const { address: sale, ...marks } = placeOf(c);
    const order = { sale, ...marks, operation: operationOf(c.req.param('operation')), referenced: true };
    const { answer, reference, buyer } = await fillOrder(services, { ...(await readPost(c)), ...order });
    const watch = validWatch(c.req.query('watch'));
    if (watch && reference) noteScan(services, sale, watch, { ...buyer, reference });
    return c.json(answer);
  });

  routes.on('GET', under('/qr'), async (c) => {
    const place = placeOf(c);
    const sale = await sales.read(place.address);
    const [operation, amount] = [operationOf(c.req.param('operation')), c.req.param('amount')];
    if (isWayIn(operation)) requireServed(services, sale);
    const tokens = amount ? [toDecimal(readTokens(amount, sale.view), sale.view.token.decimals)] : [];
    const watch = validWatch(c.req.query('watch'));
    const query = queryOf({ publicSeat: place.publicSeat }, watch && `watch=${watch}`);
    return qrCode(
      c,
      encodeURL({ link: new URL(links.pay(sale.address, operation, ...tokens, ...marked(place)) + query) }),
    );
  });
  return { routes };
}
