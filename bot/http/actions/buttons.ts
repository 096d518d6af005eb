import type { LinkedAction } from '@solana/actions';
import { formatAmount, type SaleView, toDecimal, type TransferFee } from '../../sale/index.ts';
import { plain } from '../../texts/index.ts';
import { presetsOf } from '../offer.ts';
import { feeName, isWayIn, type Operation, PORTIONS } from '../orders.ts';
import { type Place, queryOf } from '../request.ts';

/** The path of one of a sale's actions. The tag travels on in its query, and so do the terms on the way to a purchase. */
export function actionPath(place: Place, name: string, query?: string): string {
  const carried = isWayIn(name) || name === 'next' ? place : { tag: place.tag };
  return `/api/actions/${place.address}/${name}${queryOf(carried, query)}`;
}

export const feeQuery = (fee: TransferFee): string => `fee=${feeName(fee)}`;

export const labelOf = (operation: Operation): string => plain(`action-label-${operation}`);

export const operationButton = (place: Place, operation: Operation, label = labelOf(operation)): LinkedAction => ({
  type: 'transaction',
  label,
  href: actionPath(place, operation),
});

export const amountButton = (place: Place, { token }: SaleView, amount: bigint): LinkedAction => ({
  type: 'transaction',
  label: plain('action-buy-amount', { tokens: formatAmount(amount, token) }),
  href: actionPath(place, 'buy', `amount=${toDecimal(amount, token.decimals)}`),
});

/** Base units: the smallest and largest purchase. */
export interface Range {
  least: bigint;
  most: bigint;
}

/** Presets, a custom amount and a share of the allowance. The bounds only guide a form: the server checks exactly. */
export function buyButtons(place: Place, view: SaleView, typed: Range, suggested = typed): LinkedAction[] {
  const { decimals, symbol } = view.token;
  const bound = (amount: bigint): number => Number(toDecimal(amount, decimals));
  const options = PORTIONS.map((value) => ({ value, label: plain('action-portion-option', { percent: value }) }));
  return [
    ...presetsOf(suggested.least, suggested.most, decimals).map((amount) => amountButton(place, view, amount)),
    {
      type: 'transaction',
      label: plain('action-label-buy'),
      href: actionPath(place, 'buy', 'amount={amount}'),
      parameters: [
        {
          type: 'number',
          name: 'amount',
          label: plain('action-amount', { symbol }),
          required: true,
          min: bound(typed.least),
          max: bound(typed.most),
        },
      ],
    },
    {
      type: 'transaction',
      label: plain('action-buy-portion'),
      href: actionPath(place, 'buy', 'portion={portion}'),
      parameters: [{ type: 'select', name: 'portion', label: plain('action-portion'), required: true, options }],
    },
  ];
}
