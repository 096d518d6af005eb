import type { End, Start, TierTerms } from '../../sale/index.ts';
import { plain } from '../../texts/index.ts';
import { MEMBER_TIER } from '../members/seats.ts';

/** From the close of entries to the winners' tickets. */
const DRAW_SECONDS = 300;

export interface RaffleSetting {
  now: number;
  times: { registrationStart?: Start | null; registrationEnd?: End; saleEnd?: End };
  tiers: readonly TierTerms[];
}

const lastSeatingOf = ({ times, tiers }: Omit<RaffleSetting, 'now'>): number =>
  Math.min(times.saleEnd ?? Infinity, tiers[MEMBER_TIER]?.closesAt ?? Infinity);

export const latestClose = (setting: Omit<RaffleSetting, 'now'>): number =>
  Math.min(lastSeatingOf(setting) - DRAW_SECONDS, setting.times.registrationEnd ?? Infinity);

/** Why entries cannot close at this time, in plain text. */
export function closeObjection(closesAt: number, { now, times, tiers }: RaffleSetting): string | undefined {
  const { registrationStart, registrationEnd } = times;
  if (closesAt <= now) return plain('raffle-passed');
  if (typeof registrationStart === 'number' && closesAt <= registrationStart) return plain('raffle-too-early');
  if (closesAt + DRAW_SECONDS > lastSeatingOf({ times, tiers })) return plain('raffle-too-late');
  return closesAt > (registrationEnd ?? Infinity) ? plain('raffle-after-registration') : undefined;
}
