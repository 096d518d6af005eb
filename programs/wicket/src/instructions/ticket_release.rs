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

impl Delivery<'_> {
    /// Sends what has vested since the last delivery, and returns how much that was.
    pub fn deliver(&self, sale: &Sale, now: i64) -> Result<u64> {
        let mut ticket = self.ticket.load_mut()?;
        let due = ticket.release(sale, now);
        self.ledger.load_mut()?.granted -= due;
        self.custody.mover(&self.sale, sale)?.pay(&self.custody.vault, &self.buyer_tokens, &ticket.buyer, due)?;
        Ok(due)
    }
}

#[derive(Accounts)]
pub struct TicketRelease<'info> {
    pub delivery: Delivery<'info>,
}

impl TicketRelease<'_> {
    pub fn release(&self) -> Result<()> {
        let sale = self.delivery.sale.load()?;
        ensure!(sale.is_escrowed(), WicketError::NotEscrowed);
        ensure!(self.delivery.deliver(&sale, Clock::get()?.unix_timestamp)? > 0, WicketError::NothingVested);
        Ok(())
    }
}
