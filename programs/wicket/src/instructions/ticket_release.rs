use anchor_lang::prelude::*;

use crate::{errors::WicketError, funds::*, state::*};

/// The accounts through which an escrowed ticket's tokens reach its buyer.
#[derive(Accounts)]
pub struct Delivery<'info> {
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
    #[account(mut, has_one = sale @ WicketError::ForeignTicket)]
    pub ticket: AccountLoader<'info, Ticket>,
    /// CHECK: by `Mover::pay`, when tokens are due.
    #[account(mut)]
    pub buyer_tokens: UncheckedAccount<'info>,
    pub custody: Custody<'info>,
}

impl<'info> Delivery<'info> {
    /// Sends what has vested since the last delivery.
    pub fn deliver(&self, mover: &Mover<'_, 'info>, sale: &Sale, now: i64) -> Result<()> {
        let mut ticket = self.ticket.load_mut()?;
        let due = ticket.due(sale, ticket.filled, now);
        ticket.released += due;
        self.ledger.load_mut()?.granted -= due;
        mover.pay(&self.custody.vault, &self.buyer_tokens, &ticket.buyer, due)
    }

    /// A transfer fee is rounded up and capped for each transfer, so only the buyer may split a grant at a loss.
    pub fn release(&self, is_buyers_wish: bool) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let (sale, ticket) = (self.sale.load()?, *self.ticket.load()?);
        ensure!(sale.is_escrowed(), WicketError::NotEscrowed);
        let mover = self.custody.mover(&self.sale, &sale)?;
        let (due, fee) = (ticket.due(&sale, ticket.filled, now), mover.fee()?);
        ensure!(due > 0, WicketError::NothingVested);
        mover.require_same_mint()?;
        ensure!(!fee.exceeds(&ticket.agreed_fee(&sale), due), WicketError::FeeAboveAgreed);
        let is_last = ticket.released + due == ticket.filled;
        ensure!(is_last || is_buyers_wish || fee.is_fair_on(due, ticket.filled), WicketError::ReleaseTooSmall);
        self.deliver(&mover, &sale, now)
    }
}

/// Remaining accounts: the buyer as a signer, to ask for a release however small.
#[derive(Accounts)]
pub struct TicketRelease<'info> {
    pub delivery: Delivery<'info>,
}

impl TicketRelease<'_> {
    pub fn release(&self, others: &[AccountInfo]) -> Result<()> {
        let buyer = self.delivery.ticket.load()?.buyer;
        self.delivery.release(others.iter().any(|account| account.is_signer && *account.key == buyer))
    }
}
