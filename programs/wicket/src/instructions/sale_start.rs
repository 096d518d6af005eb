use anchor_lang::prelude::*;

use crate::{errors::WicketError, state::*};

/// The chain's clock drifts from the wall clock, so the operator may start a timed phase this early.
const DRIFT_SECONDS: i64 = 5 * 60;

#[derive(AnchorSerialize, AnchorDeserialize, Clone, Copy)]
pub enum StartPhase {
    Registration,
    Sale,
}

#[derive(Accounts)]
pub struct SaleStart<'info> {
    pub authority: Signer<'info>,
    #[account(mut)]
    pub sale: AccountLoader<'info, Sale>,
    #[account(has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
}

impl SaleStart<'_> {
    pub fn start(&self, phase: StartPhase) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let (mut sale, ledger) = (self.sale.load_mut()?, self.ledger.load()?);
        let is_seller = self.authority.key() == sale.seller;
        ensure!(is_seller || self.authority.key() == sale.operator, WicketError::NotSellerOrOperator);
        sale.schedule.require_not_ended(now)?;

        let (start, is_full) = match phase {
            StartPhase::Registration => {
                ensure!(now < sale.schedule.registration_end, WicketError::RegistrationEnded);
                (&mut sale.schedule.registration_start, false)
            }
            StartPhase::Sale => {
                sale.require_cap_reachable(Some(ledger.supply))?;
                let is_full = sale.schedule.starts_when_full != 0 && sale.is_full(&ledger);
                (&mut sale.schedule.sale_start, is_full)
            }
        };
        ensure!(now < *start, WicketError::AlreadyStarted);
        ensure!(is_seller || is_full || *start - now <= DRIFT_SECONDS, WicketError::StartNotDue);
        *start = now;
        Ok(())
    }
}
