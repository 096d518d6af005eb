use anchor_lang::prelude::*;

use super::ticket_batch::ticket_rows;
use crate::{addresses, errors::WicketError, funds::*, state::*};

/// Remaining accounts, for each ticket: the ticket and its token account.
#[derive(Accounts)]
pub struct TicketPreload<'info> {
    #[account(mut)]
    pub authority: Signer<'info>,
    pub sale: AccountLoader<'info, Sale>,
    /// CHECK: by `Funder::budget`, when the operator signs.
    #[account(mut)]
    pub budget: UncheckedAccount<'info>,
    pub custody: Custody<'info>,
    pub system_program: Program<'info, System>,
}

impl<'info> TicketPreload<'info> {
    /// A ticket that already holds its allowance is passed over.
    pub fn preload(&self, accounts: &'info [AccountInfo<'info>]) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let sale = self.sale.load()?;
        let funder = Funder::for_authority(&self.authority, &self.budget, self.sale.as_ref().key, &sale)?;
        let mover = self.custody.mover(&self.sale, &sale)?;
        ensure!(!sale.is_escrowed(), WicketError::NotInstant);
        sale.schedule.require_not_ended(now)?;
        mover.require_same_mint()?;

        for (account, row) in ticket_rows(accounts, 2, &self.sale.key())? {
            let (mut ticket, tokens) = (account.load_mut()?, &row[0]);
            let tier = sale.tier(ticket.tier)?;
            ensure!(!tier.has_closed(now), WicketError::TierClosed);
            let missing = ticket.allowance(tier).saturating_sub(ticket.preloaded);
            if missing == 0 {
                continue;
            }
            let gross = mover.gross(missing)?;
            ensure!(gross <= mover.holding(&self.custody.vault)?.amount, WicketError::VaultTooLow);
            if ticket.has_tokens == 0 {
                ticket.tokens_bump = mover.open(&funder, tokens, addresses::TOKENS, &account.key())?;
                ticket.has_tokens = 1;
            }
            ticket.require_tokens(&account.key(), tokens)?;
            let before = mover.holding(tokens)?.amount;
            mover.shift(&self.custody.vault, tokens, gross)?;
            ticket.preloaded += mover.holding(tokens)?.amount - before;
        }
        Ok(())
    }
}
