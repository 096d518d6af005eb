import { type Context, Hono } from 'hono';
import { base58Bytes } from '../input/index.ts';
import { badgeImage, cardImage, emblemImage, gradeName, markImage } from '../media/index.ts';
import { BADGE_GRADES, Refusal } from '../sale/index.ts';
import type { Services } from '../services.ts';
import { plain } from '../texts/index.ts';
import { shownTotals } from '../workflows/sales/totals.ts';
import { isBarred } from './blocking.ts';
import { answerInJson, refuse } from './errors.ts';
import type { WebParts } from './feature.ts';

const publicFor = (seconds: number): Record<string, string> => ({
  'cache-control': `public, max-age=${seconds}`,
  'access-control-allow-origin': '*',
});

const png = (c: Context, image: Buffer, seconds: number): Response =>
  c.body(image as Uint8Array<ArrayBuffer>, 200, { 'content-type': 'image/png', ...publicFor(seconds) });

/** The pictures of sales, and the metadata and pictures of their badges. */
export function images(services: Services): WebParts {
  const { sales } = services;
  const routes = new Hono().onError(answerInJson);

  /** A badge outlives its sale. If the database never knew that sale, only the badge's own mint has its name. */
  const badgeName = async (address: string): Promise<string> => {
    const sale = await sales.read(address).catch((error: unknown) => {
      if (error instanceof Refusal && base58Bytes(address, 32)) return null;
      throw error;
    });
    return (sale && !isBarred(services, sale) && sale.view.sale.badges?.name) || plain('picture-untitled');
  };

  routes.get('/img/wicket.png', async (c) => png(c, await markImage(), 86_400));
  routes.get('/img/:sale/logo.png', async (c) => {
    const sale = await sales.read(c.req.param('sale'));
    return png(c, await (isBarred(services, sale) ? markImage() : emblemImage(sale.view.token)), 600);
  });
  routes.get('/img/:sale/card.png', async (c) => {
    const sale = await sales.read(c.req.param('sale'));
    if (isBarred(services, sale)) return png(c, await markImage(), 15);
    return png(c, await cardImage({ ...sale, totals: await shownTotals(services, sale) }), 15);
  });

  routes.get('/badges/:sale/:file', async (c) => {
    const { sale, file } = c.req.param();
    const grade = BADGE_GRADES.find((name) => file === `${name}.json` || file === `${name}.png`);
    if (!grade) throw refuse(404, 'refusal-no-badge', { grades: BADGE_GRADES.join(', ') });
    const name = await badgeName(sale);
    if (file.endsWith('.png')) return png(c, await badgeImage(grade, name), 86_400);
    const image = `${services.links.badges(sale)}${grade}.png`;
    const metadata = {
      name: plain('picture-badge-name', { name, grade: gradeName(grade) }),
      description: plain('picture-badge-description', { sale }),
      image,
      external_url: services.links.sale(sale),
      attributes: [{ trait_type: plain('picture-grade'), value: gradeName(grade) }],
      properties: { category: 'image', files: [{ uri: image, type: 'image/png' }] },
    };
    return c.json(metadata, 200, publicFor(86_400));
  });
  return { routes };
}
