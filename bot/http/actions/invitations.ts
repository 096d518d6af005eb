import type { Services } from '../../services.ts';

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
];
