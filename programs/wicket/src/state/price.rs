use anchor_lang::prelude::*;

/// `payment` base units of the payment token buy `tokens` base units of the token on sale.
#[zero_copy]
pub struct Price {
    pub payment: u64,
    pub tokens: u64,
}

impl Price {
    /// `ceil(amount * payment / tokens)`: at 1 for 3, four base units cost 2.
    ///
    /// `Tier::new` refuses a price at which the tier's limit costs more than a `u64`, so any amount within a
    /// limit is exact.
    pub fn cost(&self, amount: u64) -> u64 {
        u64::try_from(self.wide_cost(amount)).unwrap_or(u64::MAX)
    }

    /// `div_ceil` would work out the remainder too. The sum cannot overflow, since each term is made of `u64`s.
    pub fn wide_cost(&self, amount: u64) -> u128 {
        (u128::from(amount) * u128::from(self.payment) + u128::from(self.tokens - 1)) / u128::from(self.tokens)
    }
}

/// `floor(amount * part / whole)` for `part <= whole`.
pub fn portion(amount: u64, part: u64, whole: u128) -> u64 {
    (u128::from(amount) * u128::from(part) / whole) as u64
}
