import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, writeJson } from '../json-file.ts';
import { emptyState, type State } from './model.ts';

/** Where chats and file contents are kept. */
export interface Storage {
  load(): State;
  save(state: State): void;
  readFile(id: string): Uint8Array | undefined;
  writeFile(id: string, bytes: Uint8Array): void;
}

/** A crash can lose the last save, and the bot would take an update whose id is used again for a repeat. */
const UPDATE_ID_GAP = 1000;

export function memoryStorage(): Storage {
  const files = new Map<string, Uint8Array>();
  return {
    load: emptyState,
    save: () => undefined,
    readFile: (id) => files.get(id),
    writeFile: (id, bytes) => void files.set(id, bytes),
  };
}

export function directoryStorage(directory: string): Storage {
  const statePath = join(directory, 'chats.json');
  const filePath = (id: string): string => join(directory, 'files', id);
  mkdirSync(join(directory, 'files'), { recursive: true });
  return {
    load() {
      const saved = readJson<State>(statePath);
      return saved ? { ...saved, lastUpdateId: saved.lastUpdateId + UPDATE_ID_GAP } : emptyState();
    },
    save: (state) => writeJson(statePath, state),
    readFile: (id) => (existsSync(filePath(id)) ? readFileSync(filePath(id)) : undefined),
    writeFile: (id, bytes) => writeFileSync(filePath(id), bytes),
  };
}
