use anchor_lang::prelude::*;

use crate::{errors::WicketError, events::SaleResolved, funds::*, state::*};

#[derive(Accounts)]
pub struct SaleResolve<'info> {
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
    pub custody: Custody<'info>,
}

impl SaleResolve<'_> {
    pub fn resolve(&self) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let (sale, mut ledger) = (self.sale.load()?, self.ledger.load_mut()?);
        ledger.require_counting(&sale, now)?;
        let mover = self.custody.mover(&self.sale, &sale)?;
        let vault = mover.holding(&self.custody.vault)?;
        let (tokens, _) = ledger.fillable(&sale);

        let outcome = if now - sale.schedule.sale_end >= RESOLVE_SECONDS {
            Outcome::Expired
        } else if ledger.tallied < ledger.tickets() {
            return Err(WicketError::TallyIncomplete.refusal());
        } else if let Some(failure) = ledger.shortfall(&sale)? {
            failure
        } else if vault.amount < tokens || mover.is_blocked(&vault)? {
            Outcome::VaultShort
        } else {
            ledger.reserved = tokens;
            Outcome::Success
        };
        ledger.outcome = outcome as u8;
        emit!(SaleResolved { sale: self.sale.key(), outcome: ledger.outcome });
        Ok(())
    }
}
