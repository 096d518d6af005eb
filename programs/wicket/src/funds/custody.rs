use anchor_lang::prelude::*;
use anchor_spl::memo::Memo;

use super::Mover;
use crate::{errors::WicketError, state::Sale};

/// The accounts through which the token on sale moves.
#[derive(Accounts)]
pub struct Custody<'info> {
    /// CHECK: compared with the sale's. Must be writable when withheld fees are to be harvested.
    pub mint: UncheckedAccount<'info>,
    /// CHECK: compared with the sale's.
    #[account(mut)]
    pub vault: UncheckedAccount<'info>,
    /// CHECK: compared with the sale's.
    pub token_program: UncheckedAccount<'info>,
    /// When present, each payout is preceded by a memo, for recipients that demand one.
    pub memo_program: Option<Program<'info, Memo>>,
}

impl<'info> Custody<'info> {
    pub fn mover<'a>(&'a self, account: &'a AccountLoader<'info, Sale>, sale: &'a Sale) -> Result<Mover<'a, 'info>> {
        ensure!(*self.vault.key == sale.vault, WicketError::WrongAccount);
        Ok(Mover::new(&sale.token, &self.mint, &self.token_program, account.as_ref(), sale)?
            .with_memo(&self.memo_program))
    }
}

/// The accounts through which an SPL payment moves. Both are absent when the sale is paid in SOL.
#[derive(Accounts)]
pub struct PaymentToken<'info> {
    /// CHECK: compared with the sale's.
    pub payment_mint: Option<UncheckedAccount<'info>>,
    /// CHECK: compared with the sale's.
    pub payment_program: Option<UncheckedAccount<'info>>,
}

impl<'info> PaymentToken<'info> {
    /// `None` when the sale is paid in SOL.
    pub fn mover<'a>(
        &'a self,
        account: &'a AccountLoader<'info, Sale>,
        sale: &'a Sale,
    ) -> Result<Option<Mover<'a, 'info>>> {
        if sale.payment.is_sol() {
            return Ok(None);
        }
        let (mint, program) = (required(&self.payment_mint)?, required(&self.payment_program)?);
        Mover::new(&sale.payment, mint, program, account.as_ref(), sale).map(Some)
    }
}

/// An optional account that this sale turns out to need.
pub fn required<'a, 'info>(account: &'a Option<UncheckedAccount<'info>>) -> Result<&'a AccountInfo<'info>> {
    account.as_deref().ok_or_else(|| WicketError::WrongAccount.refusal())
}
