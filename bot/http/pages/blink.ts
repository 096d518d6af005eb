import { refuse } from '../errors.ts';
import { validTag } from '../request.ts';
import type { Visitor } from './sale/visit.ts';

export type BlinkTarget = { token: string } | Omit<Visitor, 'wallet'>;

const OWN_ACTION =
  /^\/api\/actions\/(?:sign\/(?<token>\w+)|(?<address>\w+)(?:\/(?<operation>[a-z]+))?(?:\/terms\/(?<stamp>[^/]+))?(?:\/via\/(?<tag>\w+))?)$/;

/** A link with a query is encoded once more than one without. */
function parseLink(action: string): URL | null {
  const link = action.replace(/^solana-action:/, '');
  try {
    return new URL(/^https?%3A/i.test(link) ? decodeURIComponent(link) : link);
  } catch {
    return null;
  }
}

/** What a blink URL's `action` names. Anyone else's action is refused, so that this domain never fronts for it. */
export function blinkTarget(origin: string, action: string): BlinkTarget {
  const url = parseLink(action);
  const { token, address, operation, stamp, tag } =
    (url?.origin === origin && OWN_ACTION.exec(url.pathname)?.groups) || {};
  if (token) return { token };
  if (!url || !address) throw refuse(400, 'refusal-foreign-action');
  return {
    address,
    stamp: stamp ?? url.searchParams.get('terms') ?? undefined,
    exiting: operation === 'exit',
    publicSeat: url.searchParams.get('seat') === 'public',
    tag: validTag(tag ?? url.searchParams.get('via')),
    amount: url.searchParams.get('amount') ?? undefined,
  };
}
