// A checkout runs from its sources, and a thread does not inherit their loader. The built package needs none.
import { tsImport } from 'tsx/esm/api';

await tsImport('./thread-main.ts', import.meta.url);
