export { importableOf } from '../../sale/index.ts';
