use anchor_lang::prelude::*;

use crate::{errors::WicketError, events::SaleResolved, state::*};

/// The seller's changes to a sale. None of them moves a token or a payment.
#[derive(Accounts)]
pub struct SaleManage<'info> {
    pub seller: Signer<'info>,
    #[account(mut, has_one = seller @ WicketError::NotSeller)]
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
}

impl SaleManage<'_> {
    pub fn amend(&self, times: TimeChanges, tiers: Option<Vec<TierTerms>>) -> Result<()> {
        self.change(|sale, ledger, now| {
            let before = sale.schedule;
            sale.schedule.amend(&times, now)?;
            if before.has_started(now) {
                ensure!(tiers.is_none(), WicketError::TermsFixed);
                let is_later = sale.schedule.sale_end > before.sale_end;
                ensure!(!(sale.is_escrowed() && is_later), WicketError::EndCannotMoveLater);
                return Ok(());
            }
            if let Some(tiers) = &tiers {
                sale.set_tiers(tiers)?;
                sale.invariant(ledger)?;
                sale.require_cap_reachable(Some(ledger.supply).filter(|&supply| supply > 0))?;
            }
            sale.require_windows_within(now)
        })
    }

    pub fn resize(&self, tier: u8, seats: u32) -> Result<()> {
        self.change(|sale, ledger, _| {
            sale.tier(tier)?;
            let before = std::mem::replace(&mut sale.tiers[usize::from(tier)].seats, seats);
            sale.require_cap_reachable(Some(ledger.supply).filter(|&supply| supply > 0 && seats < before))
        })
    }

    pub fn set_registration(&self, allowed: bool) -> Result<()> {
        self.change(|sale, _, _| {
            sale.allow_registration = allowed.into();
            Ok(())
        })
    }

    pub fn set_paused(&self, paused: bool) -> Result<()> {
        self.change(|sale, _, now| {
            sale.set_paused(paused, now, Clock::get()?.slot);
            Ok(())
        })
    }

    pub fn allow_exit(&self) -> Result<()> {
        self.change(|sale, _, _| {
            ensure!(sale.is_escrowed(), WicketError::NotEscrowed);
            sale.allow_exit = 1;
            Ok(())
        })
    }

    /// Badges can be added until the end, but not changed once buyers have paid with their grades in view.
    pub fn set_badges(&self, terms: BadgeTerms) -> Result<()> {
        self.change(|sale, _, now| {
            ensure!(!(sale.badges.are_offered() && sale.schedule.has_started(now)), WicketError::TermsFixed);
            sale.badges = Badges::new(&terms)?;
            Ok(())
        })
    }

    pub fn end(&self) -> Result<()> {
        self.change(|sale, _, now| {
            sale.schedule.sale_end = now;
            Ok(())
        })
    }

    pub fn set_operator(&self, operator: Option<Pubkey>) -> Result<()> {
        self.sale.load_mut()?.operator = operator.unwrap_or_default();
        Ok(())
    }

    pub fn cancel(&self) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let (mut sale, mut ledger) = (self.sale.load_mut()?, self.ledger.load_mut()?);
        ensure!(ledger.is(Outcome::Pending), WicketError::OutcomeFixed);
        ensure!(sale.is_escrowed() || !sale.schedule.has_started(now), WicketError::TooLateToCancel);
        sale.schedule.sale_end = sale.schedule.sale_end.min(now);
        ledger.outcome = Outcome::Cancelled as u8;
        emit!(SaleResolved { sale: self.sale.key(), outcome: ledger.outcome });
        Ok(())
    }

    /// Applies a change to a sale that has not ended, and checks the terms that result.
    fn change(&self, apply: impl FnOnce(&mut Sale, &Ledger, i64) -> Result<()>) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let (mut sale, ledger) = (self.sale.load_mut()?, self.ledger.load()?);
        sale.schedule.require_not_ended(now)?;
        apply(&mut sale, &ledger, now)?;
        sale.invariant(&ledger)
    }
}
