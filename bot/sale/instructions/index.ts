export { createAssociated } from './common.ts';
export * from './sale.ts';
export * from './ticket.ts';
