import type { End, Start, TierTerms } from '../../sale/index.ts';
import { MEMBER_TIER } from '../members/tier.ts';
import { plain } from '../text.ts';

/** From the close of entries to the winners' tickets. */
const DRAW_SECONDS = 300;

export interface RaffleSetting {
  now: number;
  times: { registrationStart?: Start | null; registrationEnd?: End; saleEnd?: End };
  tiers: readonly TierTerms[];
}

/** Why entries cannot close at this time, in plain text. */
export function closeObjection(closesAt: number, { now, times, tiers }: RaffleSetting): string | undefined {
  const { registrationStart, registrationEnd, saleEnd } = times;
  const lastSeating = Math.min(saleEnd ?? Infinity, tiers[MEMBER_TIER]?.closesAt ?? Infinity);
  if (closesAt <= now) return plain('raffle-passed');
  if (typeof registrationStart === 'number' && closesAt <= registrationStart) return plain('raffle-too-early');
  if (closesAt + DRAW_SECONDS > lastSeating) return plain('raffle-too-late');
  return closesAt > (registrationEnd ?? Infinity) ? plain('raffle-after-registration') : undefined;
}
