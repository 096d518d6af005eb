use anchor_lang::prelude::*;

use crate::{errors::WicketError, funds::*, state::*};

#[derive(Accounts)]
pub struct VaultSweep<'info> {
    pub sale: AccountLoader<'info, Sale>,
    #[account(has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
    /// CHECK: by `Mover::pay`.
    #[account(mut)]
    pub treasury_tokens: UncheckedAccount<'info>,
    pub custody: Custody<'info>,
}

impl VaultSweep<'_> {
    pub fn sweep(&self) -> Result<()> {
        let (sale, ledger) = (self.sale.load()?, self.ledger.load()?);
        ledger.require_finished(&sale, Clock::get()?.unix_timestamp)?;
        let mover = self.custody.mover(&self.sale, &sale)?;
        let unsold = mover.holding(&self.custody.vault)?.amount.saturating_sub(ledger.owed());
        mover.pay(&self.custody.vault, &self.treasury_tokens, &sale.treasury, unsold)
    }
}
