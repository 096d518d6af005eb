/** Turns the file system's refusal into a line that names the setting. Any other error is left as it is. */
export function explainUnwritable(folder: string, error: unknown): unknown {
  const { syscall, code } = error as NodeJS.ErrnoException;
  if (!syscall) return error;
  return new Error(`Cannot write in ${folder} (${code}). Set DATA_DIR to a folder that this user may write in.`);
}
