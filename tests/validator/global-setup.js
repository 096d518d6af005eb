import { tsImport } from 'tsx/esm/api';

export default async function globalSetup() {
  const { ensureProgram } = await tsImport('./validator.ts', import.meta.url);
  process.env.PROGRAM_ID = (await ensureProgram()).toBase58();
}
