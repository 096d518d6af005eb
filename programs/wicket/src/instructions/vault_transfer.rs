use anchor_lang::prelude::*;

use crate::{errors::WicketError, funds::*, state::*};

/// The seller's deposits and withdrawals.
#[derive(Accounts)]
pub struct VaultTransfer<'info> {
    pub seller: Signer<'info>,
    #[account(has_one = seller @ WicketError::NotSeller)]
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
    /// CHECK: by the token program for a deposit. A withdrawal goes to an account of the seller or the treasury.
    #[account(mut)]
    pub tokens: UncheckedAccount<'info>,
    pub custody: Custody<'info>,
}

impl VaultTransfer<'_> {
    /// No shared account knows of a purchase, so buyers are taken to rely on an escrowed sale's supply once it is
    /// open and has both a supply and a ticket.
    pub fn deposit(&self, amount: u64) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let (sale, mut ledger) = (self.sale.load()?, self.ledger.load_mut()?);
        sale.schedule.require_not_ended(now)?;
        let is_relied_on = sale.schedule.has_started(now) && ledger.supply > 0 && ledger.tickets() > 0;
        ensure!(!(sale.is_escrowed() && is_relied_on), WicketError::SupplyFixed);
        ensure!(amount > 0, WicketError::ZeroAmount);
        let mover = self.custody.mover(&self.sale, &sale)?;
        let received = deposit_into(&self.custody.vault, &mover, &self.tokens, &self.seller, amount)?;
        ledger.supply = ledger.supply.saturating_add(received);
        sale.require_cap_reachable(Some(ledger.supply))
    }

    pub fn withdraw(&self, amount: u64) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let (sale, mut ledger) = (self.sale.load()?, self.ledger.load_mut()?);
        let mover = self.custody.mover(&self.sale, &sale)?;
        ensure!(amount > 0, WicketError::ZeroAmount);
        if sale.schedule.has_ended(now) {
            ledger.require_finished(&sale, now)?;
        } else {
            ensure!(!sale.schedule.has_started(now), WicketError::WithdrawWhileOpen);
            ledger.supply = ledger.supply.saturating_sub(amount);
            sale.require_cap_reachable(Some(ledger.supply).filter(|&supply| supply > 0))?;
        }
        let free = mover.holding(&self.custody.vault)?.amount.saturating_sub(ledger.owed());
        ensure!(amount <= free, WicketError::VaultTooLow);
        let is_treasurys = mover.holding(&self.tokens)?.owner == sale.treasury;
        mover.pay(&self.custody.vault, &self.tokens, if is_treasurys { &sale.treasury } else { &sale.seller }, amount)
    }
}

/// Returns what reached the vault, which a transfer fee makes less than `amount`.
pub fn deposit_into<'info>(
    vault: &AccountInfo<'info>,
    mover: &Mover<'_, 'info>,
    from: &AccountInfo<'info>,
    seller: &Signer<'info>,
    amount: u64,
) -> Result<u64> {
    let before = mover.holding(vault)?.amount;
    mover.collect(from, seller, vault, amount)?;
    Ok(mover.holding(vault)?.amount - before)
}
