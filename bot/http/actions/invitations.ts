import type { Services } from '../../services.ts';
import { findHoldersGroup } from '../../store/holders.ts';
import { plain } from '../../texts/index.ts';
import type { ShownSale } from '../../workflows/sales/shared.ts';
import { isBarred } from '../blocking.ts';

export interface Invitation {
  /** Five words at most. */
  label: string;
  url: string;
}

/** What a sale offers those who have bought. A receipt is worth more than its extras, so a failure leaves them out. */
export async function invitationsOf(services: Services, sale: ShownSale): Promise<Invitation[]> {
  const { address, row } = sale;
  if (!row || isBarred(services, sale)) return [];
  const group = await findHoldersGroup(services.db, address).catch((err: unknown) =>
    services.log.warn({ err, sale: address }, 'Could not read an invitation'),
  );
  // The link is public, and admits nobody by itself.
  return group ? [{ label: plain('holders-invitation'), url: services.links.inChat('holders', address) }] : [];
}
