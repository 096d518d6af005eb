import { PublicKey } from '@solana/web3.js';
import { SuperJSON } from 'superjson';

const codec = new SuperJSON();
codec.registerCustom<PublicKey, string>(
  {
    isApplicable: (value): value is PublicKey => value instanceof PublicKey,
    serialize: (key) => key.toBase58(),
    deserialize: (text) => new PublicKey(text),
  },
  'address',
);

/** JSON that keeps `bigint`, `PublicKey` and `undefined`. */
export const toJson = (value: unknown): string => codec.stringify(value);

export const fromJson = <T>(text: string): T => codec.parse<T>(text);
