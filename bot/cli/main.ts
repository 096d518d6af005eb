#!/usr/bin/env node
import { quietDependencies } from './quiet.ts';
import { run } from './run.ts';

quietDependencies();
// A reader such as `head` may close the pipe before everything is printed.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
process.exitCode = await run(process.argv.slice(2), process);
