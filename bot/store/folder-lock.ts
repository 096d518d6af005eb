import { mkdir, readdir, rm, unlink, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import lockfile from 'proper-lockfile';

/** How long a lock outlives a holder whose death cannot be seen, such as one in another container. */
const STALE_MS = 60_000;
const HOLDER = `holder-${hostname()}-`;
const heldHere = new Set<string>();

function isRunning(pid: number, folder: string): boolean {
  // A restarted container gives its process the same id again.
  if (pid === process.pid) return heldHere.has(folder);
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Of several processes that find the same dead holder, only the one that removes its mark breaks its lock. */
async function breakDeadLock(folder: string, lockPath: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (!name.startsWith(HOLDER) || isRunning(Number(name.slice(HOLDER.length)), folder)) continue;
    await unlink(join(folder, name)).then(
      () => rm(lockPath, { recursive: true, force: true }),
      () => undefined,
    );
  }
}

/** Keeps every other process out of a data folder, and gives the function that lets go. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const lockfilePath = join(folder, 'lock');
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await breakDeadLock(folder, lockfilePath);
  const release = await lockfile
    .lock(folder, { lockfilePath, stale: STALE_MS, update: 5000 })
    .catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ELOCKED') throw error;
      throw new Error(`Another Wicket is using ${folder}. Stop it, choose another DATA_DIR, or set DATABASE_URL.`);
    });
  heldHere.add(folder);
  for (const name of await readdir(folder)) if (name.startsWith('holder-')) await rm(join(folder, name));
  const mark = join(folder, HOLDER + process.pid);
  await writeFile(mark, '');
  return async () => {
    await rm(mark, { force: true });
    heldHere.delete(folder);
    await release();
  };
}
