use anchor_lang::prelude::*;

use crate::{errors::WicketError, funds::*, state::*};

#[derive(Accounts)]
pub struct BudgetRefund<'info> {
    /// CHECK: by `has_one`. Must sign before the end.
    #[account(mut)]
    pub seller: UncheckedAccount<'info>,
    #[account(has_one = seller @ WicketError::NotSeller, has_one = treasury @ WicketError::WrongAccount)]
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
    /// CHECK: by `Funder::budget`.
    #[account(mut)]
    pub budget: UncheckedAccount<'info>,
    /// CHECK: by `has_one`.
    #[account(mut)]
    pub treasury: UncheckedAccount<'info>,
    pub system_program: Program<'info, System>,
}

impl BudgetRefund<'_> {
    /// Also pays out what sweeps left in the ledger: rent that the budget had paid, and proceeds that waited.
    pub fn refund(&self) -> Result<()> {
        let sale = self.sale.load()?;
        let has_ended = sale.schedule.has_ended(Clock::get()?.unix_timestamp);
        ensure!(has_ended || self.seller.is_signer, WicketError::SaleNotEnded);
        Funder::budget(&self.budget, self.sale.as_ref().key, &sale)?.send(&self.seller, self.budget.lamports())?;

        let ledger: &AccountInfo = self.ledger.as_ref();
        let rent = Rent::get()?;
        let kept = rent.minimum_balance(ledger.data_len()) + self.ledger.load()?.held_proceeds;
        let returned = ledger.lamports().saturating_sub(kept);
        if returned >= rent_shortfall(&rent, &self.seller) {
            move_lamports(ledger, &self.seller, returned)?;
        }
        pay_held_proceeds(&rent, &self.ledger, &self.treasury)
    }
}
