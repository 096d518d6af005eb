import type { Token, TokenWarning } from '../accounts/token.ts';
import type { SaleView } from '../accounts/view.ts';
import { formatBps } from '../format.ts';

const SENTENCES: Record<TokenWarning, (token: Token) => string> = {
  mintAuthority: ({ symbol }) => `The issuer can mint more ${symbol}.`,
  freezeAuthority: ({ symbol }) => `The issuer can freeze any account of ${symbol}.`,
  permanentDelegate: ({ symbol }) => `The issuer can take or burn ${symbol} from any wallet.`,
  pauseAuthority: ({ symbol }) => `The issuer can pause all transfers of ${symbol}.`,
  paused: ({ symbol }) => `Transfers of ${symbol} are paused right now.`,
  remade: ({ symbol }) => `The issuer has made ${symbol} again with other rules, and this sale cannot move it.`,
  transferFee: ({ symbol, fee }) =>
    fee?.bps
      ? `Each transfer of ${symbol} loses a fee of up to ${formatBps(fee.bps)}.`
      : `The issuer can put a fee on transfers of ${symbol}.`,
  scaledDisplay: ({ symbol }) => `Wallets scale the ${symbol} amounts that they show. Amounts here are unscaled.`,
};

export const warningText = (warning: TokenWarning, token: Token): string => SENTENCES[warning](token);

export const tokenWarnings = (token: Token): string[] => token.warnings.map((warning) => warningText(warning, token));

/** What a buyer should read before paying: all of the token's warnings, and a payment token that can be seized. */
export function buyerWarnings({ token, paymentToken }: Pick<SaleView, 'token' | 'paymentToken'>): string[] {
  const seizable = paymentToken?.warnings.includes('permanentDelegate')
    ? [SENTENCES.permanentDelegate(paymentToken)]
    : [];
  return [...tokenWarnings(token), ...seizable];
}

/** No account of the sale can send the token. */
export const isHalted = ({ warnings }: Token): boolean => warnings.includes('paused') || warnings.includes('remade');

/** The issuer has frozen the vault or halted the token, so nothing can leave it. */
export const isVaultBlocked = ({ vault, token }: Pick<SaleView, 'vault' | 'token'>): boolean =>
  vault.isFrozen || isHalted(token);
