import type { PublicKey, TransactionInstruction } from '@solana/web3.js';
import type { Badges } from '../accounts/sale.ts';
import type { SaleView } from '../accounts/view.ts';
import { ticketAddress } from '../addresses.ts';
import type { Draft } from '../chain/composer.ts';
import type { Chain } from '../chain/index.ts';
import { findRecipient, findSource } from '../chain/recipients.ts';
import { Refusal } from '../errors.ts';
import { shortAddress } from '../format.ts';
import * as build from '../instructions/index.ts';
import { depositRefusal, hasEnded, hasPassed, hasStarted } from '../rules/phase.ts';
import { heldBy } from '../rules/settlement.ts';
import { hasWindow, tierAt, whitelistSize } from '../rules/tiers.ts';
import type { TierTerms, Times } from '../terms.ts';
import { pack } from '../work/batch.ts';
import { isBurnable, owesNothing, removeBatch } from '../work/remove.ts';
import { draftClose } from './close.ts';
import { REFERENCE_BYTES } from './setup.ts';

/** What only the seller's signature can do. Amounts are base units. */
export type SellerAction =
  | { kind: 'deposit'; amount: bigint }
  /** To the seller before the start and to the treasury after the end. With no amount, all that no buyer is owed. */
  | { kind: 'withdraw'; amount?: bigint }
  /** When only the start moves, the tiers' windows move with it. */
  | { kind: 'amend'; times?: Times; tiers?: TierTerms[] }
  /** `size` is the whole whitelist's. The difference goes to `tier`, or else to the public or last one. */
  | { kind: 'resize'; size: number; tier?: number }
  | { kind: 'registration'; allowed: boolean }
  | { kind: 'pause'; paused: boolean }
  | { kind: 'operator'; operator: PublicKey | null }
  | { kind: 'badges'; badges: Badges }
  | { kind: 'start'; phase: 'registration' | 'sale' }
  | { kind: 'end' }
  | { kind: 'cancel' }
  /** Takes a wallet off the list. One that has bought is refused before the end. */
  | { kind: 'remove'; wallet: PublicKey }
  /** Sweeps a ticket's payment to the treasury and takes back its allowance, whether or not it has bought. */
  | { kind: 'burn'; wallet: PublicKey }
  /** Burns as many tickets as one transaction takes: repeat it while the draft says `more`. */
  | { kind: 'burnAll' }
  | { kind: 'refundBudget' }
  /** `recipient` gets the rent and the budget. The seller when left out. */
  | { kind: 'close'; recipient?: PublicKey };

export interface SellerDraft extends Draft {
  /** The action needs another transaction after this one. */
  more: boolean;
}

type Of<Kind> = Extract<SellerAction, { kind: Kind }>;

async function withdraw(
  { accounts }: Chain,
  view: SaleView,
  action: Of<'withdraw'>,
): Promise<TransactionInstruction[]> {
  const { sale, vault, ledger, token } = view;
  if (hasStarted(view) && !hasEnded(view)) throw new Refusal('withdrawWhileOpen');
  const amount = action.amount ?? vault.amount - ledger.owed;
  if (action.amount === undefined && amount <= 0n)
    throw new Refusal('vaultTooLow', 'The vault holds nothing that can be withdrawn.');
  const to = await findRecipient(accounts, hasEnded(view) ? sale.treasury : sale.seller, token, sale.seller);
  return [...to.creation, build.withdraw(sale, to, amount)];
}

function amend({ sale, now }: SaleView, { times = {}, tiers }: Of<'amend'>): TransactionInstruction {
  const { schedule } = sale;
  const changes = { ...times };
  // Restating a time is no change, even when it has passed.
  for (const key of ['registrationStart', 'saleStart'] as const) {
    if (times[key] === schedule[key] || (times[key] === 'now' && hasPassed(schedule[key], now))) delete changes[key];
  }
  if (times.registrationEnd === schedule.registrationEnd) delete changes.registrationEnd;

  const start = changes.saleStart === 'now' ? now : changes.saleStart;
  const shift =
    typeof start === 'number' && schedule.saleStart !== null && !hasStarted({ sale, now })
      ? start - schedule.saleStart
      : 0;
  const moved = (time: number | null): number | null => (time === null ? null : time + shift);
  const windowsMove = shift !== 0 && sale.tiers.some(hasWindow);
  const movedTiers = sale.tiers.map((tier) => ({
    ...tier,
    opensAt: moved(tier.opensAt),
    closesAt: moved(tier.closesAt),
  }));
  return build.amend(sale, changes, tiers ?? (windowsMove ? movedTiers : undefined));
}

function resize(
  { sale, ledger }: SaleView,
  { size, tier = sale.publicTier ?? sale.tiers.length - 1 }: Of<'resize'>,
): TransactionInstruction {
  const elsewhere = whitelistSize(sale) - tierAt(sale, tier).seats;
  const least = elsewhere + Math.max(1, ledger.taken[tier] ?? 0);
  if (size < least) throw new Refusal('badSeats', `The whitelist cannot have fewer than ${least} seats as it stands.`);
  return build.resize(sale, tier, size - elsewhere);
}

async function removeOne(
  chain: Chain,
  view: SaleView,
  { kind, wallet }: Of<'remove' | 'burn'>,
): Promise<TransactionInstruction[]> {
  const [ticket] = await chain.search.ticketsAt([ticketAddress(view.sale, wallet)]);
  if (!ticket) throw new Refusal('notRegistered', `${shortAddress(wallet)} is not on the whitelist.`);
  if (view.sale.escrowed && heldBy(ticket) > 0n) throw new Refusal('ticketHoldsPayment');
  if (!isBurnable(view, ticket))
    throw new Refusal('ticketHasBought', 'This ticket is burnt already, and stays on record until the end.');
  if (kind === 'remove' && ticket.bought > 0n && !hasEnded(view)) {
    throw new Refusal(
      'ticketHasBought',
      'This wallet has bought, so it stays on record until the end. Burn its ticket to stop it buying more.',
    );
  }
  return (await removeBatch(chain.accounts, view, [ticket])).build([ticket]);
}

async function burnAll(chain: Chain, view: SaleView): Promise<SellerDraft> {
  const { sale } = view;
  const tickets = (await chain.search.ticketsOfSale(sale)).filter(
    (ticket) => isBurnable(view, ticket) && owesNothing(view, ticket),
  );
  const batch = await removeBatch(chain.accounts, view, tickets);
  const [first] = pack(sale.seller, batch, REFERENCE_BYTES);
  if (!first) throw new Refusal('notRegistered', 'The sale has no ticket that can be burnt.');
  return { payer: sale.seller, instructions: batch.build(first), more: first.length < tickets.length };
}

async function deposit(
  { accounts }: Chain,
  view: SaleView,
  { amount }: Of<'deposit'>,
): Promise<TransactionInstruction> {
  const refusal = depositRefusal(view);
  if (refusal) throw refusal;
  return build.deposit(view.sale, await findSource(accounts, view.sale.seller, view.token, amount), amount);
}

/** The instruction leaves the seller's signature to the transaction, which a multisig's inner call does not have. */
function refundBudget({ sale }: SaleView): TransactionInstruction {
  const built = build.refundBudget(sale);
  for (const key of built.keys) key.isSigner ||= key.pubkey.equals(sale.seller);
  return built;
}

async function instructionsFor(
  chain: Chain,
  view: SaleView,
  action: Exclude<SellerAction, Of<'burnAll' | 'close'>>,
): Promise<TransactionInstruction[]> {
  const { sale } = view;
  switch (action.kind) {
    case 'deposit':
      return [await deposit(chain, view, action)];
    case 'withdraw':
      return withdraw(chain, view, action);
    case 'amend':
      return [amend(view, action)];
    case 'resize':
      return [resize(view, action)];
    case 'registration':
      return [build.setRegistration(sale, action.allowed)];
    case 'pause':
      return [build.setPaused(sale, action.paused)];
    case 'operator':
      return [build.setOperator(sale, action.operator)];
    case 'badges':
      return [build.setBadges(sale, action.badges)];
    case 'start':
      return [build.start(sale, sale.seller, action.phase)];
    case 'end':
      return [build.end(sale)];
    case 'cancel':
      return [build.cancel(sale)];
    case 'remove':
    case 'burn':
      return removeOne(chain, view, action);
    case 'refundBudget':
      return [refundBudget(view)];
  }
}

export async function draftSellerAction(chain: Chain, view: SaleView, action: SellerAction): Promise<SellerDraft> {
  if (action.kind === 'burnAll') return burnAll(chain, view);
  if (action.kind === 'close') return draftClose(chain, view, view.sale.seller, action.recipient);
  return { payer: view.sale.seller, instructions: await instructionsFor(chain, view, action), more: false };
}
