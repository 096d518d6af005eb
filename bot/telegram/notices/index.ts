import type { Services } from '../../services.ts';
import type { Db } from '../../store/database.ts';
import type { Notices } from '../../workflows/ports.ts';
import { reportChore } from './chores.ts';
import { memberNotices } from './members.ts';
import { sellerNotices } from './sellers.ts';
import type { Wording } from './wording.ts';

const WORDING: Wording<Notices> = { ...memberNotices, ...sellerNotices, chore: reportChore };

export async function tell<Kind extends keyof Notices>(
  services: Services,
  tx: Db,
  kind: Kind,
  facts: Notices[Kind],
): Promise<void> {
  await WORDING[kind](services, tx, facts);
}
