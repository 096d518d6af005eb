import type { Sale } from '../accounts/sale.ts';
import type { Token, TokenWarning, TransferFee } from '../accounts/token.ts';
import type { SaleView } from '../accounts/view.ts';
import { formatAmount, formatBps } from '../format.ts';
import { U64_MAX } from './math.ts';

function feeSentence(token: Token): string {
  const { symbol, fee, scheduledFee } = token;
  if (fee && scheduledFee) {
    const worded = ({ bps, maximum }: TransferFee): string =>
      bps === 0 || maximum === U64_MAX ? formatBps(bps) : `${formatBps(bps)} (at most ${formatAmount(maximum, token)})`;
    return (
      `The issuer has scheduled a fee of ${worded(scheduledFee)} on each transfer of ${symbol}, ` +
      `from epoch ${scheduledFee.epoch}, days away at most. Until then it is ${worded(fee)}.`
    );
  }
  return fee?.bps
    ? `Each transfer of ${symbol} loses a fee of up to ${formatBps(fee.bps)}.`
    : `The issuer can put a fee on transfers of ${symbol}.`;
}

const SENTENCES: Record<TokenWarning, (token: Token) => string> = {
  mintAuthority: ({ symbol }) => `The issuer can mint more ${symbol}.`,
  freezeAuthority: ({ symbol }) => `The issuer can freeze any account of ${symbol}.`,
  permanentDelegate: ({ symbol }) => `The issuer can take or burn ${symbol} from any wallet.`,
  pauseAuthority: ({ symbol }) => `The issuer can pause all transfers of ${symbol}.`,
  paused: ({ symbol }) => `Transfers of ${symbol} are paused right now.`,
  remade: ({ symbol }) => `The issuer has made ${symbol} again with other rules, and this sale cannot move it.`,
  transferFee: feeSentence,
  scaledDisplay: ({ symbol }) => `Wallets scale the ${symbol} amounts that they show. Amounts here are unscaled.`,
};

export const warningText = (warning: TokenWarning, token: Token): string => SENTENCES[warning](token);

export const tokenWarnings = (token: Token): string[] => token.warnings.map((warning) => warningText(warning, token));

const hasAny = ({ warnings }: Token, ...wanted: TokenWarning[]): boolean =>
  wanted.some((each) => warnings.includes(each));

function paymentWarnings(token: Token, isEscrowed: boolean): (string | false)[] {
  const powers = [hasAny(token, 'freezeAuthority') && 'freeze', hasAny(token, 'pauseAuthority') && 'pause'];
  const stops = powers.filter(Boolean).join(' or ');
  return [
    hasAny(token, 'permanentDelegate') && SENTENCES.permanentDelegate(token),
    hasAny(token, 'paused') && SENTENCES.paused(token),
    isEscrowed &&
      stops !== '' &&
      `The issuer of ${token.symbol} can ${stops} it, and a refund would wait until that ends.`,
  ];
}

function escrowWarnings({ vesting }: Sale, token: Token): (string | false)[] {
  const feeCanRise = Boolean(token.canChangeFee) || Boolean(token.scheduledFee);
  const canWithhold = feeCanRise || hasAny(token, 'freezeAuthority', 'pauseAuthority', 'permanentDelegate');
  return [
    feeCanRise && "If the fee is above today's at delivery, you are refunded seven days after the end.",
    vesting !== null &&
      canWithhold &&
      'Tokens that are still vesting have been paid for. If the issuer holds them back, there is no refund.',
  ];
}

/** What a buyer should read before paying: what the issuers of the token and of the payment can still do. */
export function buyerWarnings(view: Pick<SaleView, 'token' | 'paymentToken'> & { sale?: Sale }): string[] {
  const { sale, token, paymentToken } = view;
  return [
    ...tokenWarnings(token),
    Boolean(token.canChangeFee) && Boolean(token.fee?.bps) && `The issuer can raise the fee on ${token.symbol}.`,
    ...(sale?.escrowed ? escrowWarnings(sale, token) : []),
    ...(paymentToken ? paymentWarnings(paymentToken, sale?.escrowed ?? true) : []),
  ].filter((warning) => warning !== false);
}

/** No account of the sale can send the token. */
export const isHalted = ({ warnings }: Token): boolean => warnings.includes('paused') || warnings.includes('remade');

/** The issuer has frozen the vault or halted the token, so nothing can leave it. */
export const isVaultBlocked = ({ vault, token }: Pick<SaleView, 'vault' | 'token'>): boolean =>
  vault.isFrozen || isHalted(token);
