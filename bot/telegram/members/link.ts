import { z } from 'zod';
import type { Links } from '../../links.ts';
import { startPayload } from '../payload.ts';

export const joinLink = startPayload('join', { sale: z.string() });

/** Opens the private chat in which a member asks the sale for a seat. */
export const joinUrl = (links: Links, sale: string): string => links.bot(joinLink.pack({ sale }));
