import { join } from 'node:path';
import type { Settings } from '../settings.ts';

/** Practice sales never share a folder with real ones, nor the local Telegram's chats with real chats. */
export const folderOf = (settings: Settings): string =>
  join(settings.DATA_DIR, 'RPC_URL' in settings ? 'live' : settings.mode);
