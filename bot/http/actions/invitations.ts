import type { Services } from '../../services.ts';
import { isBarred } from '../blocking.ts';
import type { ShownSale } from '../../workflows/sales/shared.ts';
import { holdersInvitation } from '../../telegram/holders/entry.ts';

export interface Invitation {
  /** Five words at most. */
  label: string;
  url: string;
}

/** Something that a sale offers those who have bought. The link is public, so it must admit nobody by itself. */
export type InvitationSource = (services: Services, sale: string) => Promise<Invitation | null>;

/** One line for each source. */
// prettier-ignore
export const invitationSources: InvitationSource[] = [
  holdersInvitation,
];

/** A receipt is worth more than its extras, so a source that fails is left out. */
export async function invitationsOf(services: Services, sale: ShownSale): Promise<Invitation[]> {
  const { address, row } = sale;
  if (!row || isBarred(services, sale)) return [];
  const found = await Promise.allSettled(invitationSources.map((source) => source(services, address)));
  return found.flatMap((result) => {
    if (result.status === 'fulfilled') return result.value ?? [];
    services.log.warn({ err: result.reason as unknown, sale: address }, 'Could not read an invitation');
    return [];
  });
}
