import { Resvg } from '@resvg/resvg-js';
import jsQR from 'jsqr';

/** What a camera would read from the QR code at this address. */
export async function scanQr(url: string): Promise<string> {
  const image = new Resvg(await (await fetch(url)).text(), { font: { loadSystemFonts: false } }).render();
  return jsQR(new Uint8ClampedArray(image.pixels), image.width, image.height).data;
}
