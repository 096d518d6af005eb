use anchor_lang::prelude::*;

use super::portion;
use crate::errors::WicketError;

const WHOLE_BPS: u16 = 10_000;
const LONGEST_SECONDS: u64 = 3_653 * 86_400;

/// `Vesting` explains the fields.
#[derive(AnchorSerialize, AnchorDeserialize, Clone, Copy)]
pub struct VestingTerms {
    pub initial_bps: u16,
    pub cliff: u32,
    pub duration: u32,
}

#[zero_copy]
pub struct Vesting {
    /// Seconds from the end of the sale until the linear release begins.
    pub cliff: u32,
    /// Seconds of linear release. With 0, the rest is released at the cliff.
    pub duration: u32,
    /// The part delivered at settlement, in hundredths of a percent.
    pub initial_bps: u16,
    pub padding: [u8; 6],
}

impl Vesting {
    pub fn new(terms: Option<VestingTerms>) -> Result<Self> {
        let VestingTerms { initial_bps, cliff, duration } =
            terms.unwrap_or(VestingTerms { initial_bps: WHOLE_BPS, cliff: 0, duration: 0 });
        ensure!(
            initial_bps <= WHOLE_BPS && u64::from(cliff) + u64::from(duration) <= LONGEST_SECONDS,
            WicketError::BadVesting
        );
        Ok(Self { cliff, duration, initial_bps, padding: [0; 6] })
    }

    /// How much of `fill` is due `elapsed` seconds after the end.
    ///
    /// With 20% at first, a cliff of 100 s and 400 s of release, a fill of 1,000 has 200 due until
    /// second 100, 400 at second 200, and all of it from second 500.
    pub fn vested(&self, fill: u64, elapsed: i64) -> u64 {
        if self.initial_bps == WHOLE_BPS {
            return fill;
        }
        let initial = portion(fill, self.initial_bps.into(), WHOLE_BPS.into());
        match u64::try_from(elapsed - i64::from(self.cliff)) {
            Err(_) => initial,
            Ok(releasing) if releasing >= self.duration.into() => fill,
            Ok(releasing) => initial + portion(fill - initial, releasing, self.duration.into()),
        }
    }
}
