use anchor_lang::prelude::*;
use anchor_spl::{memo::Memo, token_interface::TokenInterface};

use crate::{errors::WicketError, funds::*, state::*};

#[derive(Accounts)]
pub struct StraySweep<'info> {
    /// CHECK: by `has_one`. Gets the rent of the stray account.
    #[account(mut)]
    pub seller: UncheckedAccount<'info>,
    #[account(has_one = seller @ WicketError::WrongAccount)]
    pub sale: AccountLoader<'info, Sale>,
    #[account(has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
    /// CHECK: by the token program, which wants the sale's signature for it.
    #[account(mut)]
    pub stray: UncheckedAccount<'info>,
    /// CHECK: by `Mover::pay`, when the stray account holds anything.
    #[account(mut)]
    pub treasury_tokens: UncheckedAccount<'info>,
    /// CHECK: by `Mover::new`. Must be writable when withheld fees are to be harvested.
    pub mint: UncheckedAccount<'info>,
    pub token_program: Interface<'info, TokenInterface>,
    pub memo_program: Option<Program<'info, Memo>>,
}

impl StraySweep<'_> {
    /// With no tickets, the vault is the only account of the sale's that holds anything for anyone.
    pub fn sweep(&self) -> Result<()> {
        let sale = self.sale.load()?;
        ensure!(self.ledger.load()?.tickets() == 0, WicketError::TicketsRemain);
        ensure!(self.stray.key() != sale.vault, WicketError::WrongAccount);
        let kind = TokenKind::of_any(&self.mint)?;
        let mover = Mover::new(&kind, &self.mint, &self.token_program, self.sale.as_ref(), &sale)?
            .with_memo(&self.memo_program);
        mover.pay(&self.stray, &self.treasury_tokens, &sale.treasury, mover.holding(&self.stray)?.amount)?;
        mover.close(&self.stray, &self.seller)
    }
}
