// What the connected wallet is asked to sign.
import type { IdentifierString } from '@wallet-standard/base';
import bs58 from 'bs58';
import { settings } from './dom.ts';
import { isRejection } from './notice.ts';
import { say } from './texts.ts';
import { withWallet } from './wallets.ts';

const fromBase64 = (text: string): Uint8Array => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
const toBase64 = (bytes: Uint8Array): string => btoa(String.fromCharCode(...bytes));
const chain = settings.chain as IdentifierString;

function only<Output>([output]: readonly Output[]): Output {
  if (!output) throw new Error(say('script-no-signature'));
  return output;
}

export const signAndSend = (transaction: string): Promise<string> =>
  withWallet(async (features, account) => {
    const options = { preflightCommitment: 'confirmed' as const };
    const input = { account, transaction: fromBase64(transaction), chain, options };
    return bs58.encode(only(await features['solana:signAndSendTransaction'].signAndSendTransaction(input)).signature);
  });

export interface Challenge {
  text: string;
  /** Proves as much as the text does, and can never land. */
  proofTransaction: string;
}

/** Mobile Wallet Adapter gives the message with the signature after it, or the signature alone. */
function withoutSignature(signed: Uint8Array | undefined, signature: Uint8Array): Uint8Array | undefined {
  const hasTail = signed?.slice(-signature.length).join() === signature.join();
  const message = hasTail ? signed.slice(0, -signature.length) : signed;
  return message?.length ? message : undefined;
}

/** The answer to a challenge. A hardware wallet wraps the text before it signs, so what it signed goes along. */
export const prove = ({ text, proofTransaction }: Challenge, byTransaction: boolean): Promise<object> =>
  withWallet(async (features, account) => {
    const [messages, transactions] = [features['solana:signMessage'], features['solana:signTransaction']];
    if (messages && !byTransaction) {
      const message = new TextEncoder().encode(text);
      const outputs = await messages.signMessage({ account, message }).catch((error: Error) => {
        const reason = error.message ?? say('script-no-reason');
        throw isRejection(error) ? error : new Error(say('script-try-transaction', { reason }));
      });
      const { signature, signedMessage } = only(outputs);
      const signed = withoutSignature(signedMessage, signature) ?? message;
      return { signature: bs58.encode(signature), signedMessage: toBase64(signed) };
    }
    if (!transactions) throw new Error(say('script-cannot-prove'));
    const input = { account, transaction: fromBase64(proofTransaction), chain };
    return { signedTransaction: toBase64(only(await transactions.signTransaction(input)).signedTransaction) };
  });
