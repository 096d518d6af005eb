import type { Context } from 'hono';
import QRCode from 'qrcode';

/** Dark on white in every theme, as scanners expect. */
export async function qrCode(c: Context, link: URL): Promise<Response> {
  const image = await QRCode.toString(link.toString(), { type: 'svg', margin: 3, width: 480 });
  return c.body(image, 200, { 'content-type': 'image/svg+xml', 'cache-control': 'private, max-age=600' });
}
