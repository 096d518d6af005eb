import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

/** Globals that no test replaces. */
const FIXED = `Array ArrayBuffer BigInt Boolean Buffer DataView Error Int32Array JSON Map Math Number Object Promise
  RangeError Reflect RegExp Set String Symbol TextDecoder TextEncoder TypeError Uint32Array Uint8Array WeakMap WeakSet`;

/** In a test's context each read of a global calls into Node. A constant of the same name is found first, and is free. */
export default class Environment extends TestEnvironment {
  constructor(...args) {
    super(...args);
    const names = FIXED.split(/\s+/);
    runInContext(`const { ${names.join(', ')} } = globalThis;`, this.context);
  }
}
