use anchor_lang::prelude::*;

use super::{Ledger, Sale};
use crate::errors::WicketError;

/// An escrowed sale with no outcome this long after its end has failed, and what cannot be delivered by then is
/// refunded, so payments can never be locked in.
pub const RESOLVE_SECONDS: i64 = 7 * 86_400;

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Outcome {
    Pending,
    Success,
    SoftCapMissed,
    Cancelled,
    VaultShort,
    Expired,
}

impl Ledger {
    /// How a fully tallied sale fails for raising too little, if it does. The fills must reach the soft cap after
    /// they are rounded down and, if anyone has paid, come to something.
    pub fn shortfall(&self, sale: &Sale) -> Result<Option<Outcome>> {
        if self.fillable(sale).1 < sale.soft_cap {
            return Ok(Some(Outcome::SoftCapMissed));
        }
        if sale.revision == 0 || self.most_request == 0 {
            return Ok(None);
        }
        let needed = sale.soft_cap.max(1);
        let (least, most) = self.cost_bounds(sale);
        let is_enough = if least < needed && needed <= most {
            ensure!(self.recounted == self.unsettled, WicketError::RecountNeeded);
            self.recounted_cost >= needed
        } else {
            least >= needed
        };
        let failure = if sale.soft_cap > 0 { Outcome::SoftCapMissed } else { Outcome::VaultShort };
        Ok((!is_enough).then_some(failure))
    }

    /// What all fills cost at least and at most, as far as one tally can tell.
    fn cost_bounds(&self, sale: &Sale) -> (u64, u64) {
        sale.tiers().iter().enumerate().fold((0, 0), |(least, most): (u64, u64), (index, tier)| {
            let (low, high) = self.fill_bounds(sale, index);
            // Each fill's cost is rounded up, unless a base unit has a whole price.
            let is_whole = tier.price.payment.is_multiple_of(tier.price.tokens);
            let rounding = if is_whole { 0 } else { high.min(self.unsettled.into()).saturating_sub(1) };
            let highest = tier.price.cost(high).saturating_add(rounding);
            (least.saturating_add(tier.price.cost(low)), most.saturating_add(highest))
        })
    }

    /// Rounding takes less than one base unit from each fill. Where one tier has all the buyers, the smallest and
    /// largest requests narrow that down, to the exact sum for equal requests and for up to three.
    fn fill_bounds(&self, sale: &Sale, tier: usize) -> (u64, u64) {
        let (supply, demand) = (sale.tier_supply(&sale.tiers[tier], self.supply), self.demand(tier));
        if demand <= supply.into() {
            return (demand as u64, demand as u64);
        }
        let buyers = u64::from(self.unsettled.min(self.taken[tier]));
        let is_only = (0..sale.tiers().len()).all(|other| other == tier || self.demand(other) == 0);
        let ends = u128::from(self.least_request) + u128::from(self.most_request);
        let between = demand.checked_sub(ends).and_then(|between| u64::try_from(between).ok());
        let Some(between) = between.filter(|_| is_only && buyers >= 2 && self.least_request > 0) else {
            return (supply.saturating_sub(buyers - 1), supply);
        };
        let [least, most, rest] = [self.least_request, self.most_request, between].map(|r| self.fill(sale, tier, r));
        let others = buyers - 2;
        let low = least.saturating_mul(others).max(rest.saturating_sub(others.saturating_sub(1)));
        (least + most + low, least + most + most.saturating_mul(others).min(rest))
    }
}
