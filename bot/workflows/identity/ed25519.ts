// Through OpenSSL: the Actions SDK signs in JavaScript, which is too slow to do for every purchase of a rush.
import type { Keypair, PublicKey } from '@solana/web3.js';
import { createPrivateKey, createPublicKey, type KeyObject, sign, verify } from 'node:crypto';

const jwkOf = (key: PublicKey): { kty: string; crv: string; x: string } => ({
  kty: 'OKP',
  crv: 'Ed25519',
  x: key.toBuffer().toString('base64url'),
});

const privateKeys = new WeakMap<Keypair, KeyObject>();

export function signBytes(signer: Keypair, message: Uint8Array): Buffer {
  if (!privateKeys.has(signer)) {
    const d = Buffer.from(signer.secretKey.subarray(0, 32)).toString('base64url');
    privateKeys.set(signer, createPrivateKey({ format: 'jwk', key: { ...jwkOf(signer.publicKey), d } }));
  }
  return sign(null, message, privateKeys.get(signer)!);
}

export const isSignatureOf = (signer: PublicKey, message: Uint8Array, signature: Uint8Array): boolean =>
  verify(null, message, createPublicKey({ format: 'jwk', key: jwkOf(signer) }), signature);
