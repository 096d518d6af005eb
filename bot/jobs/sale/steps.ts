import type { SaleStep } from './step.ts';

/** One line for each step of a sale's pass, in order. One that throws is tried again and holds up no other. */
// prettier-ignore
export const saleSteps: SaleStep[] = [
];
