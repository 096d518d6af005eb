use anchor_lang::prelude::*;

const WHOLE_BPS: u16 = 10_000;

/// A token's transfer fee.
#[derive(AnchorSerialize, AnchorDeserialize, Clone, Copy)]
pub struct Fee {
    /// Hundredths of a percent.
    pub bps: u16,
    /// The most that one transfer loses, in base units.
    pub maximum: u64,
}

impl Fee {
    pub const NONE: Self = Self { bps: 0, maximum: 0 };
    /// What a buyer agreed to where nothing is on record: any fee that is not the whole amount.
    pub const UNRECORDED: Self = Self { bps: WHOLE_BPS - 1, maximum: u64::MAX };

    /// `min(ceil(amount * rate), maximum)`, as the token program has it: at 1%, a transfer of 101 loses 2.
    pub fn on(&self, amount: u64) -> u64 {
        let uncapped = (u128::from(amount) * u128::from(self.bps)).div_ceil(WHOLE_BPS.into());
        uncapped.min(self.maximum.into()) as u64
    }

    pub fn exceeds(&self, agreed: &Self, amount: u64) -> bool {
        self.bps > 0 && self.on(amount) > agreed.on(amount)
    }

    /// Whether sending `part` of `whole` by itself loses no more than its share of the fee on the whole, give or
    /// take a hundredth of that. At 1%, 100 of 200 loses its share, and 1 of 200 loses everything.
    pub fn is_fair_on(&self, part: u64, whole: u64) -> bool {
        let share = super::portion(self.on(whole), part, whole.into());
        self.on(part) <= share.saturating_add(share / 100)
    }
}
