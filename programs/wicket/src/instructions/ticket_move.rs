use anchor_lang::prelude::*;

use crate::{errors::WicketError, state::*};

#[derive(Accounts)]
pub struct TicketMove<'info> {
    pub buyer: Signer<'info>,
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
    #[account(mut, has_one = sale @ WicketError::ForeignTicket, has_one = buyer @ WicketError::NotTicketOwner)]
    pub ticket: AccountLoader<'info, Ticket>,
}

impl TicketMove<'_> {
    pub fn move_to_public(&self) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let (sale, mut ledger, mut ticket) = (self.sale.load()?, self.ledger.load_mut()?, self.ticket.load_mut()?);
        sale.schedule.require_not_ended(now)?;
        sale.require_registration_open(now)?;
        ensure!(ticket.bought == 0 && sale.tier(ticket.tier)?.has_closed(now), WicketError::RoundNotMissed);
        ensure!(!sale.tier(sale.public_tier)?.has_closed(now), WicketError::TierClosed);
        ledger.take_seat(&sale, sale.public_tier)?;
        ledger.taken[usize::from(ticket.tier)] -= 1;
        ticket.tier = sale.public_tier;
        Ok(())
    }
}
