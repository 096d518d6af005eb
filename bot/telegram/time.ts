import { formatUtc } from '../sale/index.ts';
import { html, type Variables } from '../texts/index.ts';

/** A variable for `t` that shows in each reader's own zone, and in UTC on a client that cannot do that. */
export const timeTag = (time: number): Variables[string] =>
  html(`<tg-time unix="${time}" format="wDt">${formatUtc(time)}</tg-time>`);
