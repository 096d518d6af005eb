use anchor_lang::prelude::*;

use crate::{errors::WicketError, state::*};

#[derive(Accounts)]
pub struct TicketAcceptFee<'info> {
    pub buyer: Signer<'info>,
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::ForeignTicket, has_one = buyer @ WicketError::NotTicketOwner)]
    pub ticket: AccountLoader<'info, Ticket>,
    /// CHECK: compared with the sale's.
    pub mint: UncheckedAccount<'info>,
}

impl TicketAcceptFee<'_> {
    /// A fee below the one in force is refused: it would let a buyer choose a refund after seeing the outcome.
    pub fn accept(&self, fee: Fee) -> Result<()> {
        let (sale, mut ticket) = (self.sale.load()?, self.ticket.load_mut()?);
        ensure!(sale.is_escrowed(), WicketError::NotEscrowed);
        ensure!(self.mint.key() == sale.token.mint, WicketError::WrongAccount);
        let in_force = sale.token.fee(&self.mint)?;
        ensure!(fee.bps >= in_force.bps && fee.maximum >= in_force.maximum, WicketError::FeeAboveAgreed);
        (ticket.fee_bps, ticket.fee_maximum) = (fee.bps, fee.maximum);
        ticket.fee_accepted = 1;
        Ok(())
    }
}
