// A stand-in for an Android wallet app: the wallet's end of Mobile Wallet Adapter's encrypted local session.
import { createCipheriv, createDecipheriv, createECDH, hkdfSync, randomBytes } from 'node:crypto';
import { ed25519 } from '@noble/curves/ed25519.js';
import { type Connection, type Keypair, Transaction } from '@solana/web3.js';
import bs58 from 'bs58';
import type { Page } from 'playwright-core';

export const ANDROID_CHROME =
  'Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Mobile Safari/537.36';

const KEY_BYTES = 65;
const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64');

/** A frame is a sequence number, a nonce, the text under AES-GCM and its tag. */
function seal(key: Buffer, sequence: number, message: object) {
  const [number, nonce] = [Buffer.alloc(4), randomBytes(12)];
  number.writeUInt32BE(sequence);
  const cipher = createCipheriv('aes-128-gcm', key, nonce).setAAD(number);
  return Buffer.concat([number, nonce, cipher.update(JSON.stringify(message)), cipher.final(), cipher.getAuthTag()]);
}

function unseal(key: Buffer, frame: Buffer) {
  const decipher = createDecipheriv('aes-128-gcm', key, frame.subarray(4, 16));
  decipher.setAAD(frame.subarray(0, 4)).setAuthTag(frame.subarray(-16));
  return JSON.parse(Buffer.concat([decipher.update(frame.subarray(16, -16)), decipher.final()]).toString());
}

/** The page's socket is intercepted, so no port is opened. The app fails the method named in `declines`. */
export async function installMobileApp(page: Page, keypair: Keypair, connection: Connection) {
  const app = { declines: '' };
  const methods = {
    get_capabilities: () => ({ features: ['solana:signTransactions'], supported_transaction_versions: ['legacy'] }),
    authorize: () => ({ auth_token: 'token', accounts: [{ address: base64(keypair.publicKey.toBytes()) }] }),
    sign_messages({ payloads }) {
      const message = Buffer.from(payloads[0], 'base64');
      const signature = ed25519.sign(new Uint8Array(message), keypair.secretKey.slice(0, 32));
      return { signed_payloads: [base64(Buffer.concat([message, signature]))] };
    },
    async sign_and_send_transactions({ payloads }) {
      const transaction = Transaction.from(Buffer.from(payloads[0], 'base64'));
      transaction.partialSign(keypair);
      return { signatures: [base64(bs58.decode(await connection.sendRawTransaction(transaction.serialize())))] };
    },
  };

  let association: Buffer;
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Page.enable');
  devtools.on('Page.frameRequestedNavigation', ({ url }) => {
    if (!url.startsWith('solana-wallet:')) return;
    association = Buffer.from(new URL(url).searchParams.get('association'), 'base64url');
    // Android brings the app to the front.
    void page.evaluate('dispatchEvent(new Event("blur"))');
  });
  await page.addInitScript('navigator.permissions.query = async () => ({ state: "granted" })');

  await page.routeWebSocket(/\/solana-wallet$/, (socket) => {
    let key: Buffer;
    let sent = 0;
    socket.onMessage(async (frame: Buffer) => {
      if (!key) {
        const own = createECDH('prime256v1');
        const ownKey = own.generateKeys();
        key = Buffer.from(hkdfSync('sha256', own.computeSecret(frame.subarray(0, KEY_BYTES)), association, '', 16));
        return socket.send(Buffer.concat([ownKey, seal(key, ++sent, { v: 'v1' })]));
      }
      const { id, method, params } = unseal(key, frame);
      const error = { code: method === 'authorize' ? -1 : -3, message: 'Declined' };
      const answer = app.declines === method ? { error } : { result: await methods[method](params) };
      socket.send(seal(key, ++sent, { id, jsonrpc: '2.0', ...answer }));
    });
  });
  return app;
}
