import type { SaleView } from '../accounts/view.ts';
import { formatAmount, formatDuration, formatPrice, formatUtc, SOL } from '../format.ts';
import { hasEnded } from '../rules/phase.ts';
import { hasWindow } from '../rules/tiers.ts';
import type { End, Start, Times } from '../terms.ts';
import type { SellerAction } from './seller.ts';

const WORDS = { now: 'now', manual: 'when you start it', full: 'when the list is full' };
const SUBJECTS: Record<keyof Times, string> = {
  registrationStart: 'Registration opens',
  registrationEnd: 'Registration closes',
  saleStart: 'The sale opens',
  saleEnd: 'The sale ends',
};

function when(time: Start | End): string {
  if (time === null) return 'at no set time';
  return typeof time === 'number' ? `at ${formatUtc(time)}` : WORDS[time];
}

function amendment(
  { token, currency }: SaleView,
  { times = {}, tiers = [] }: Extract<SellerAction, { kind: 'amend' }>,
): string {
  const keys = Object.keys(SUBJECTS) as (keyof Times)[];
  return [
    'Amend the sale.',
    ...keys.flatMap((key) => (times[key] === undefined ? [] : [`${SUBJECTS[key]} ${when(times[key])}.`])),
    ...tiers.map(
      ({ name, seats, price, limit }) =>
        `Tier ${name}: ${seats} seats at ${formatPrice(price, token, currency)}, up to ${formatAmount(limit, token)} each.`,
    ),
  ].join(' ');
}

function opening({ sale }: SaleView): string {
  const windows = sale.tiers.some(hasWindow) ? ' Rounds that have times of their own keep them.' : '';
  return `Open the sale now. Its price and tiers are then fixed.${windows}`;
}

/** A plain statement of what signing the action does. It holds a stranger's token symbol, so escape it. */
export function describeAction(view: SaleView, action: SellerAction): string {
  const { sale, token } = view;
  switch (action.kind) {
    case 'deposit':
      return `Move ${formatAmount(action.amount, token)} from your wallet into the sale's vault.`;
    case 'withdraw': {
      const what =
        action.amount === undefined ? `all ${token.symbol} that no buyer is owed` : formatAmount(action.amount, token);
      return `Move ${what} from the vault to ${hasEnded(view) ? `the treasury, ${sale.treasury.toBase58()}` : 'your wallet'}.`;
    }
    case 'amend':
      return amendment(view, action);
    case 'resize':
      return `Change the whitelist's size to ${action.size}.`;
    case 'registration':
      return action.allowed
        ? 'Let wallets register themselves.'
        : 'Freeze registration. Tickets that exist stay valid.';
    case 'pause':
      return action.paused ? 'Pause purchases. The end time does not move.' : 'Resume purchases.';
    case 'operator':
      return action.operator
        ? `Make ${action.operator.toBase58()} the operator. It can add wallets, preload and start phases that are due.`
        : 'Remove the operator. Only you can then add wallets, preload and start phases.';
    case 'badges':
      return `Offer supporter badges, which can be claimed until ${formatDuration(action.badges.window)} after the end. The sale may not close before then.`;
    case 'start':
      return action.phase === 'sale' ? opening(view) : 'Open registration now.';
    case 'end':
      return 'End the sale now. It cannot be reopened.';
    case 'cancel':
      return sale.escrowed ? 'Cancel the sale for good. Every buyer is refunded in full.' : 'Cancel the sale for good.';
    case 'remove':
      return `Take ${action.wallet.toBase58()} off the whitelist.`;
    case 'burn':
      return `Burn the ticket of ${action.wallet.toBase58()}. The wallet keeps what it bought and can buy no more with it.`;
    case 'burnAll':
      return 'Burn every ticket that is owed nothing. Wallets keep what they bought and can buy no more with them.';
    case 'refundBudget':
      return `Return the budget, ${formatAmount(view.budget + view.returnedRent, SOL)}, to your wallet.`;
    case 'close':
      return `Close the sale for good. Tokens in the vault go to the treasury, and the rent to ${action.recipient?.toBase58() ?? 'your wallet'}.`;
  }
}
