use anchor_lang::prelude::*;

use super::ticket_batch::ticket_rows;
use crate::{errors::WicketError, state::*};

/// Remaining accounts: the tickets.
#[derive(Accounts)]
pub struct TicketTally<'info> {
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
}

impl<'info> TicketTally<'info> {
    pub fn tally(&self, accounts: &'info [AccountInfo<'info>]) -> Result<()> {
        let (sale, mut ledger) = (self.sale.load()?, self.ledger.load_mut()?);
        ledger.require_counting(&sale, Clock::get()?.unix_timestamp)?;
        for (ticket, _) in ticket_rows(accounts, 1, &self.sale.key())? {
            ledger.tally(&sale, &mut *ticket.load_mut()?)?;
        }
        Ok(())
    }
}
