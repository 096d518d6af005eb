// The wizard's questions about the seller's wallet and tokens.
import type { PublicKey } from '@solana/web3.js';
import type { Reading } from '../../input/index.ts';
import { formatAmount, requireSupported, shortAddress, type Token } from '../../sale/index.ts';
import { getValue, setValue } from '../../store/values.ts';
import { plain, t } from '../../texts/index.ts';
import { accepted, ask, checked, preset, type Question, refused, type Scope } from '../dialog/question.ts';
import { readAccount } from '../dialog/terms.ts';
import type { SaleForm } from './form.ts';
import { requireServed } from './limits.ts';

const MOST_TOKEN_BUTTONS = 12;
const STABLECOINS = [
  { label: 'USDC', cluster: 'mainnet', text: 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v' },
  { label: 'USDT', cluster: 'mainnet', text: 'Es9vMFrzaCERmJfrF4H2FYD4KCoNkY11McCe8BenwNYB' },
];

const walletKey = (userId: number): string => `seller-wallet:${userId}`;

export function askWallet(scope: Scope, form: SaleForm): Question<SaleForm> {
  const { services, userId } = scope;
  return ask<PublicKey, SaleForm>({
    id: 'wallet',
    async prompt() {
      const known = await getValue<string>(services.db, walletKey(userId));
      const presets = known ? [{ label: plain('use-wallet', { wallet: shortAddress(known) }), text: known }] : [];
      return { text: t('ask-wallet'), presets };
    },
    async read(text) {
      const reading = await readAccount(scope, 'wallet', text);
      if (reading.kind !== 'value') return reading;
      requireServed(scope, reading.value);
      const keptUntil = scope.now + services.settings.RETENTION_DAYS * 86_400;
      await setValue(services.db, walletKey(userId), reading.value.toBase58(), keptUntil);
      return reading;
    },
    keep: (wallet) => ({ ...form, wallet }),
    echo: (wallet) => t('got-wallet', { value: wallet.toBase58() }),
  });
}

const tokenEcho = (key: string, { name, symbol, mint }: Token): string =>
  t(key, { name, symbol, mint: mint.toBase58() });

/** Anyone can send a wallet a token of any name, so namesakes are told apart by their mints. */
function labelOf(token: Token, label: string, among: { token: Token }[]): string {
  const hasNamesake = among.filter((other) => other.token.symbol === token.symbol).length > 1;
  return hasNamesake ? `${label} (${shortAddress(token.mint)})` : label;
}

const readToken = async (scope: Scope, text: string, asPayment: boolean): Promise<Reading<Token>> =>
  checked(await readAccount(scope, 'mint', text), async (mint) => {
    requireServed(scope, mint);
    return accepted(requireSupported(await scope.services.wicket.getToken(mint), asPayment));
  });

export function askToken(scope: Scope, form: SaleForm, wallet: PublicKey): Question<SaleForm> {
  const holdings = () => scope.services.wicket.listHeldTokens(wallet);
  return ask<{ token: Token; amount: bigint }, SaleForm>({
    id: 'token',
    async prompt() {
      const held = await holdings();
      const presets = held.slice(0, MOST_TOKEN_BUTTONS).map(({ token, amount }) => ({
        label: labelOf(token, formatAmount(amount, token), held),
        text: token.mint.toBase58(),
      }));
      return { text: t(held.length > 0 ? 'ask-token' : 'ask-token-none-held'), presets };
    },
    read: async (text) =>
      checked(await readToken(scope, text, false), async ({ mint, symbol }) => {
        const holding = (await holdings()).find(({ token }) => token.mint.equals(mint));
        return holding ? accepted(holding) : refused('token-not-held', { symbol });
      }),
    keep: ({ token, amount }) => ({ ...form, token, held: amount }),
    echo: ({ token }) => tokenEcho('got-token', token),
  });
}

/** A change of currency has everything that was counted in the old one asked again. */
function paidIn(form: SaleForm, payment: Token | null): SaleForm {
  if (form.payment?.mint.toBase58() === payment?.mint.toBase58()) return { ...form, payment };
  const tiers = form.tiers.map((tier) => ({ ...tier, price: undefined }));
  return { ...form, payment, tiers, softCap: undefined, badges: undefined };
}

export function askPayment(scope: Scope, form: SaleForm, sold: Token): Question<SaleForm> {
  const known = STABLECOINS.filter(({ cluster }) => cluster === scope.services.cluster.name);
  return ask<Token | null, SaleForm>({
    id: 'payment',
    prompt: { text: t('ask-payment'), presets: [preset('pay-in-sol', 'SOL'), ...known] },
    async read(text) {
      if (text === 'SOL') return accepted(null);
      return checked(await readToken(scope, text, true), (token) =>
        token.mint.equals(sold.mint) ? refused('payment-is-sale-token') : accepted(token),
      );
    },
    keep: (payment) => paidIn(form, payment),
    echo: (payment) => (payment ? tokenEcho('got-payment', payment) : t('got-payment-sol')),
  });
}
