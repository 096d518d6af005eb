//! Events are for explorers. A node may truncate logs, so totals come from tickets and the ledger instead.
//! A purchase emits none: its instruction and transfers say all there is, and it is the one that must be cheap.

use anchor_lang::prelude::*;

#[event]
pub struct SaleCreated {
    pub sale: Pubkey,
    pub seller: Pubkey,
    pub mint: Pubkey,
}

#[event]
pub struct SaleResolved {
    pub sale: Pubkey,
    /// An `Outcome`.
    pub outcome: u8,
}

#[event]
pub struct TicketSettled {
    pub ticket: Pubkey,
    pub fill: u64,
    pub cost: u64,
    pub refund: u64,
}

#[event]
pub struct SaleClosed {
    pub sale: Pubkey,
    pub sold: u64,
    pub raised: u64,
}
