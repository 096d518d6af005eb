use anchor_lang::prelude::*;

use crate::{errors::WicketError, events::SaleClosed, funds::*, state::*};

#[derive(Accounts)]
pub struct SaleClose<'info> {
    pub seller: Signer<'info>,
    #[account(mut, has_one = seller @ WicketError::NotSeller, has_one = treasury @ WicketError::WrongAccount)]
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
    /// CHECK: by `Funder::budget`.
    #[account(mut)]
    pub budget: UncheckedAccount<'info>,
    /// CHECK: by `has_one`.
    #[account(mut)]
    pub treasury: UncheckedAccount<'info>,
    /// CHECK: by `Mover::pay`, when the vault holds tokens.
    #[account(mut)]
    pub treasury_tokens: UncheckedAccount<'info>,
    /// The seller's choice of who gets the rent and the budget.
    #[account(mut)]
    pub recipient: SystemAccount<'info>,
    pub custody: Custody<'info>,
    pub system_program: Program<'info, System>,
}

impl SaleClose<'_> {
    pub fn close_sale(&self) -> Result<()> {
        self.empty_accounts()?;
        let ledger = *self.ledger.load()?;
        if ledger.held_proceeds > 0 {
            // Proceeds too few to open the treasury's account are made up from the ledger's rent.
            let lamports = ledger.held_proceeds.max(rent_shortfall(&self.treasury)?);
            move_lamports(self.ledger.as_ref(), &self.treasury, lamports)?;
        }
        emit!(SaleClosed { sale: self.sale.key(), sold: ledger.closed_sold, raised: ledger.closed_raised });
        self.ledger.close(self.recipient.to_account_info())?;
        self.sale.close(self.recipient.to_account_info())
    }

    fn empty_accounts(&self) -> Result<()> {
        let sale = self.sale.load()?;
        ensure!(self.ledger.load()?.tickets() == 0, WicketError::TicketsRemain);
        ensure!(self.recipient.key != self.budget.key, WicketError::WrongAccount);
        // Any later sale at this address then has another `created_slot`.
        ensure!(Clock::get()?.slot > sale.created_slot, WicketError::SaleTooNew);

        let vault = &self.custody.vault;
        let mover = self.custody.mover(&self.sale, &sale)?;
        mover.pay(vault, &self.treasury_tokens, &sale.treasury, mover.holding(vault)?.amount)?;
        mover.close(vault, &self.recipient)?;
        Funder::budget(&self.budget, self.sale.as_ref().key, &sale)?.send(&self.recipient, self.budget.lamports())
    }
}
