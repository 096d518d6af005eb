import { ACTIONS_CORS_HEADERS } from '@solana/actions';
import type { Services } from '../../services.ts';

/** For every answer to a wallet or a blink client, errors too. Without the last two, clients assume mainnet. */
export const actionHeaders = ({ cluster }: Services): Record<string, string> => ({
  ...Object.fromEntries(Object.entries(ACTIONS_CORS_HEADERS).filter(([name]) => name !== 'Content-Type')),
  'Cache-Control': 'no-store',
  'X-Action-Version': '2.4',
  'X-Blockchain-Ids': cluster.chainId,
});
