import { readPercent } from '../../input/amount.ts';
import { readDuration } from '../../input/duration.ts';
import { valueOf } from '../../input/reading.ts';
import type { Badges, Vesting } from '../../sale/index.ts';
import type { Units } from '../../workflows/terms/facts.ts';
import type { BadgeFlags, VestingFlags } from '../commands/flags.ts';
import { amountArgument } from '../session.ts';

export function readVestingFlags({ vestingInitial, vestingCliff, vestingDuration }: VestingFlags): Vesting | null {
  if ([vestingInitial, vestingCliff, vestingDuration].every((flag) => flag === undefined)) return null;
  const vesting = {
    initialBps: valueOf(readPercent(vestingInitial ?? '0'), '--vesting-initial'),
    cliff: valueOf(readDuration(vestingCliff ?? '0'), '--vesting-cliff'),
    duration: valueOf(readDuration(vestingDuration ?? '0'), '--vesting-duration'),
  };
  if (vesting.cliff + vesting.duration > 0) return vesting;
  throw new Error('Vesting needs --vesting-cliff, --vesting-duration or both.');
}

export function readBadgeFlags(flags: BadgeFlags, { token, currency }: Units): Badges | null {
  const { badges, badgeUri, badgeName, badgeWindow } = flags;
  if ([badges, badgeUri, badgeName, badgeWindow].every((flag) => flag === undefined)) return null;
  const [silver, gold, platinum, extra] = badges?.split(badges.includes('/') ? '/' : ',') ?? [];
  if (!silver || !gold || !platinum || extra !== undefined) {
    throw new Error('--badges needs the payments for silver, gold and platinum, like 1/5/10.');
  }
  if (!badgeUri || !/^(https?|ipfs|ar):\/\/\S+$/.test(badgeUri)) {
    throw new Error('--badge-uri needs the URL of a folder that holds bronze.json, silver.json and so on.');
  }
  const threshold = (text: string): bigint => amountArgument(text, currency, '--badges');
  return {
    thresholds: [threshold(silver), threshold(gold), threshold(platinum)],
    window: valueOf(readDuration(badgeWindow ?? '7 days'), '--badge-window'),
    name: badgeName ?? token.symbol,
    uri: badgeUri.replace(/\/?$/, '/'),
  };
}
