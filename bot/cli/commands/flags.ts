import { type Command, Option } from 'commander';

export interface TimeFlags {
  registrationStartTime?: string;
  registrationEndTime?: string;
  saleStartTime?: string;
  saleEndTime?: string;
}

export interface VestingFlags {
  vestingInitial?: string;
  vestingCliff?: string;
  vestingDuration?: string;
}

export interface BadgeFlags {
  badges?: string;
  badgeUri?: string;
  badgeName?: string;
  badgeWindow?: string;
}

export const addTimeFlags = (command: Command): Command =>
  command
    .optionsGroup('Times, in UTC ("2027-03-01 18:00:00", "tomorrow 6pm", "in 2 hours"):')
    .option('--registration-start-time <time>', 'a time, 0 for at once, or manual')
    .option('--registration-end-time <time>', 'a time, a length such as 48h, or 0 for never')
    .option('--sale-start-time <time>', 'a time, 0 for at once, manual, or full for when the list is full')
    .option('--sale-end-time <time>', 'a time, a length such as 48h, or 0 for never');

export const addBadgeFlags = (command: Command): Command =>
  command
    .optionsGroup('Supporter badges:')
    .option('--badges <payments>', 'what silver, gold and platinum take, like 1/5/10')
    .option('--badge-uri <url>', 'folder that holds bronze.json, silver.json, gold.json and platinum.json')
    .option('--badge-name <name>', "up to 20 bytes (default: the token's symbol)")
    .option('--badge-window <length>', 'time to claim after the end (default: 7 days)');

export const tierFlag = (): Option =>
  new Option(
    '--tier <settings>',
    'key=value,... with the keys name, seats, price, minimum, limit, share, opens and closes; once for each tier',
  ).argParser((spec, earlier: string[] = []) => [...earlier, spec]);

export interface InitFlags extends TimeFlags, VestingFlags, BadgeFlags {
  deposit?: string;
  minimum?: string;
  paymentMint?: string;
  tier?: string[];
  escrowed?: boolean;
  softCap?: string;
  allowExit?: boolean;
  operator?: string;
  budget?: string;
  operatorFees?: string;
}

export type InitArguments = InitFlags &
  Record<'mint' | 'treasury' | 'price' | 'limit' | 'size' | 'allowRegistration', string>;
