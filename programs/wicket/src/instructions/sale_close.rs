use anchor_lang::prelude::*;

use crate::{errors::WicketError, events::SaleClosed, funds::*, state::*};

/// A seller has this long after the end to close a sale, and choose who gets its rent.
const OVERDUE_SECONDS: i64 = 30 * 86_400;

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
        let Self { sale, ledger, budget, treasury, treasury_tokens, recipient, custody, .. } = self;
        Closing { sale, ledger, budget, treasury, treasury_tokens, recipient, custody }.close()
    }
}

#[derive(Accounts)]
pub struct SaleCloseOverdue<'info> {
    /// CHECK: by `has_one`.
    #[account(mut)]
    pub seller: UncheckedAccount<'info>,
    #[account(mut, has_one = seller @ WicketError::WrongAccount, has_one = treasury @ WicketError::WrongAccount)]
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
    pub custody: Custody<'info>,
    pub system_program: Program<'info, System>,
}

impl SaleCloseOverdue<'_> {
    pub fn close_sale(&self) -> Result<()> {
        let Self { seller, sale, ledger, budget, treasury, treasury_tokens, custody, .. } = self;
        let end = sale.load()?.schedule.sale_end;
        ensure!(Clock::get()?.unix_timestamp >= end.saturating_add(OVERDUE_SECONDS), WicketError::CloseNotDue);
        Closing { sale, ledger, budget, treasury, treasury_tokens, recipient: seller, custody }.close()
    }
}

struct Closing<'a, 'info> {
    sale: &'a AccountLoader<'info, Sale>,
    ledger: &'a AccountLoader<'info, Ledger>,
    budget: &'a AccountInfo<'info>,
    treasury: &'a AccountInfo<'info>,
    treasury_tokens: &'a AccountInfo<'info>,
    recipient: &'a AccountInfo<'info>,
    custody: &'a Custody<'info>,
}

impl Closing<'_, '_> {
    fn close(&self) -> Result<()> {
        self.empty_accounts()?;
        let ledger = *self.ledger.load()?;
        self.sale.close(self.ledger.to_account_info())?;
        if ledger.held_proceeds > 0 {
            // Proceeds too few to open the treasury's account are made up from rent.
            let lamports = ledger.held_proceeds.max(rent_shortfall(&Rent::get()?, self.treasury));
            move_lamports(self.ledger.as_ref(), self.treasury, lamports)?;
        }
        emit!(SaleClosed { sale: self.sale.key(), sold: ledger.closed_sold, raised: ledger.closed_raised });
        self.ledger.close(self.recipient.clone())
    }

    fn empty_accounts(&self) -> Result<()> {
        let sale = self.sale.load()?;
        ensure!(self.ledger.load()?.tickets() == 0, WicketError::TicketsRemain);
        ensure!(self.recipient.key != self.budget.key, WicketError::WrongAccount);
        // Any later sale at this address then has another `created_slot`.
        ensure!(Clock::get()?.slot > sale.created_slot, WicketError::SaleTooNew);

        let vault = &self.custody.vault;
        let mover = self.custody.mover(self.sale, &sale)?;
        mover.pay(vault, self.treasury_tokens, &sale.treasury, mover.holding(vault)?.amount)?;
        mover.close(vault, self.recipient)?;
        Funder::budget(self.budget, self.sale.as_ref().key, &sale)?.send(self.recipient, self.budget.lamports())
    }
}
