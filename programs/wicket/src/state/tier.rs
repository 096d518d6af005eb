use anchor_lang::prelude::*;

use super::{text::padded, Price, Schedule, LATEST_TIME, NEVER};
use crate::errors::WicketError;

pub const MAX_TIERS: usize = 5;

/// A tier as the seller states it. `Tier` explains the fields.
#[derive(AnchorSerialize, AnchorDeserialize, Clone)]
pub struct TierTerms {
    pub name: String,
    pub seats: u32,
    pub price_payment: u64,
    pub price_tokens: u64,
    pub minimum: u64,
    pub limit: u64,
    pub share: u64,
    pub opens_at: Option<i64>,
    pub closes_at: Option<i64>,
}

#[zero_copy]
pub struct Tier {
    pub name: [u8; 16],
    pub price: Price,
    /// The least that a wallet may have bought in all, in base units.
    pub minimum: u64,
    /// The most that a wallet may buy in all, in base units.
    pub limit: u64,
    /// Escrowed sales: the tier's part of the supply, as a weight against the other tiers' shares.
    pub share: u64,
    /// Unix seconds, or 0 to open with the sale.
    pub opens_at: i64,
    /// Unix seconds, or `NEVER` to close with the sale.
    pub closes_at: i64,
    pub seats: u32,
    pub padding: [u8; 4],
}

impl Tier {
    pub fn new(terms: &TierTerms) -> Result<Self> {
        let price = Price { payment: terms.price_payment, tokens: terms.price_tokens };
        ensure!(terms.limit > 0 && terms.minimum <= terms.limit, WicketError::BadLimit);
        ensure!(
            price.payment > 0 && price.tokens > 0 && price.wide_cost(terms.limit) <= u128::from(u64::MAX),
            WicketError::BadPrice
        );
        let is_time = |time: Option<i64>| time.is_none_or(|time| (1..=LATEST_TIME).contains(&time));
        ensure!(is_time(terms.opens_at) && is_time(terms.closes_at), WicketError::BadWindow);
        Ok(Self {
            name: padded(&terms.name).ok_or(WicketError::BadTiers)?,
            price,
            minimum: terms.minimum,
            limit: terms.limit,
            share: terms.share,
            opens_at: terms.opens_at.unwrap_or(0),
            closes_at: terms.closes_at.unwrap_or(NEVER),
            seats: terms.seats,
            padding: [0; 4],
        })
    }

    /// The window lies within the sale, and some of it is still to come.
    pub fn require_window_within(&self, schedule: &Schedule, now: i64) -> Result<()> {
        let start = if schedule.sale_start == NEVER { now } else { schedule.sale_start };
        let opens_inside = self.opens_at == 0 || start <= now || self.opens_at >= start;
        let closes_inside = self.closes_at == NEVER || self.closes_at <= schedule.sale_end;
        let has_length = self.opens_at.max(start) < self.closes_at.min(schedule.sale_end);
        ensure!(opens_inside && closes_inside && has_length, WicketError::BadWindow);
        Ok(())
    }

    pub fn has_closed(&self, now: i64) -> bool {
        now >= self.closes_at
    }

    /// The most that the tier can sell with every seat taken.
    pub fn capacity(&self) -> u64 {
        self.limit.saturating_mul(self.seats.into())
    }
}
