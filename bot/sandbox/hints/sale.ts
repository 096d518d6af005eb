import { formatDuration, hasEnded, hasStarted, isFinished, type Snapshot, totalsOf } from '../../sale/index.ts';
import { BUYERS, SELLER } from '../cast.ts';
import type { Hint } from '../protocol.ts';

const asBuyer = { label: `Play ${BUYERS[0]}`, as: BUYERS[0], inGroup: true };
const inPanel = { label: 'Send /sales', as: SELLER, send: '/sales' } as const;

export const LAST_HINT: Hint = {
  step: 'done',
  text: 'The wallets show who got what, and the seller’s chat has the report. Try another kind of sale with /newsale.',
  action: { label: 'Read the report', as: SELLER },
};

function seatHint({ view }: Snapshot): Hint {
  const { registrationStart } = view.sale.schedule;
  if (registrationStart !== null && registrationStart > view.now) {
    return {
      step: 4,
      text: 'Registration has not opened yet.',
      action: { label: 'Skip to it', skipTo: registrationStart },
    };
  }
  if (!view.sale.allowRegistration) {
    const text = 'Fill the seats: as a buyer, tap Join on the card, or as the seller, add your list under /sales.';
    return { step: 4, text, action: asBuyer };
  }
  return {
    step: 4,
    text: 'The group has the card. As a buyer, tap Register, pick your wallet and approve.',
    action: asBuyer,
  };
}

function startHint({ view }: Snapshot): Hint {
  const { saleStart } = view.sale.schedule;
  if (saleStart === null) return { step: 5, text: 'Start the sale from the seller’s panel.', action: inPanel };
  const text = `Other buyers can register too. The bot opens the sale by itself in ${minutesUntil(saleStart, view.now)}.`;
  return { step: 5, text, action: { label: 'Skip to the start', skipTo: saleStart } };
}

function endHint({ view }: Snapshot): Hint {
  const { saleEnd } = view.sale.schedule;
  if (saleEnd === null) return { step: 7, text: 'End the sale from the seller’s panel.', action: inPanel };
  const text = 'Other buyers can buy too. At the end, the bot pays the seller and returns the rent.';
  return { step: 7, text, action: { label: 'Skip to the end', skipTo: saleEnd } };
}

const minutesUntil = (time: number, now: number): string => formatDuration(Math.ceil((time - now) / 60) * 60);

/** The next step of a sale that is on the chain, or nothing once it is over. */
export function saleHint(snapshot: Snapshot): Hint | undefined {
  const { view, tickets } = snapshot;
  if (isFinished(view)) return undefined;
  if (hasEnded(view)) return { step: 7, text: 'The bot is adding up the orders.' };
  if (tickets.length === 0 && !(hasStarted(view) && view.sale.allowRegistration)) return seatHint(snapshot);
  if (!hasStarted(view)) return startHint(snapshot);
  if (totalsOf(view, tickets).buyers > 0) return endHint(snapshot);
  return {
    step: 6,
    text: 'The sale is open. As a buyer, tap Buy on the card, choose an amount and approve.',
    action: asBuyer,
  };
}
