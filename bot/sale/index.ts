// The package's public API, from everyday to expert use.

export { type ClientOptions, type PrepareOptions, WicketClient } from './client.ts';
export { OutcomeUnknown, type ProgramErrorCode, Refusal, type RefusalCode, TransactionExpired } from './errors.ts';
export { completeTiers, type End, type SaleTerms, type Start, type TierTerms, type Times } from './terms.ts';
export * from './format.ts';

// What is on the chain.
export type { Ledger, Outcome } from './accounts/ledger.ts';
export type { Holding } from './accounts/holding.ts';
export type { Badges, Sale, Schedule, Tier, TokenKind, Vesting } from './accounts/sale.ts';
export type { Ticket } from './accounts/ticket.ts';
export type { Token, TokenWarning, TransferFee } from './accounts/token.ts';
export type { AssociatedAccount, Buyer, SaleView } from './accounts/view.ts';
export type { Snapshot } from './work/snapshot.ts';

// The rules, as pure functions.
export { sum } from './rules/math.ts';
export * from './rules/delivery.ts';
export * from './rules/exit.ts';
export * from './rules/phase.ts';
export * from './rules/preload.ts';
export * from './rules/price.ts';
export * from './rules/purchase.ts';
export * from './rules/rent.ts';
export * from './rules/settlement.ts';
export * from './rules/tiers.ts';
export * from './rules/totals.ts';
export * from './rules/warnings.ts';

export * from './raffle.ts';

// Drafts and work.
export { type Draft, WALLET_ALLOWANCE_UNITS } from './chain/composer.ts';
export type { SendOptions } from './chain/index.ts';
export { describeAction } from './drafts/describe.ts';
export type { PurchaseDraft } from './drafts/purchase.ts';
export type { SellerAction, SellerDraft } from './drafts/seller.ts';
export * from './drafts/setup-cost.ts';
export { randomSaleId, requireSupported, type SetupDraft } from './drafts/setup.ts';
export type { ClaimDraft, ClaimOptions } from './drafts/claim.ts';
export type { ExitDraft } from './drafts/ticket-holder.ts';
export { type Importable, importableOf } from './importable.ts';
export type { Entry } from './instructions/ticket.ts';
export type { BatchResult, Blocked, Step, WorkOptions } from './work/batch.ts';
export type { SweepOptions, SweepResult } from './work/sweep.ts';
export type { AddOptions, AddPlan, AddResult } from './work/whitelist.ts';

// Addresses, raw accounts and instructions that check nothing.
export {
  associatedAddress,
  badgeAddresses,
  budgetAddress,
  ledgerAddress,
  saleAddress,
  ticketAddress,
  ticketPaymentAddress,
  ticketTokensAddress,
} from './addresses.ts';
export { decodeLedger } from './accounts/ledger.ts';
export { decodeSale } from './accounts/sale.ts';
export { decodeTicket } from './accounts/ticket.ts';
export { explainFailure } from './chain/explain.ts';
export { type DecodedInstruction, decodeInstruction } from './instructions/decode.ts';
export type { WicketIdl } from './idl.ts';
export * as instructions from './instructions/index.ts';
export { PROGRAM_ID } from './program.ts';
