use anchor_lang::prelude::*;

use super::text::{padded, unpadded};
use crate::errors::WicketError;

const LONGEST_WINDOW: u32 = 90 * 86_400;
const GRADES: [(&str, &str); 4] =
    [("Bronze", "bronze.json"), ("Silver", "silver.json"), ("Gold", "gold.json"), ("Platinum", "platinum.json")];

/// `Badges` explains the fields.
#[derive(AnchorSerialize, AnchorDeserialize, Clone)]
pub struct BadgeTerms {
    pub window: u32,
    pub thresholds: [u64; 3],
    pub name: String,
    pub uri: String,
}

#[zero_copy]
pub struct Badges {
    /// The payment, in base units, from which a badge is silver, gold and platinum. Below the first it is bronze.
    pub thresholds: [u64; 3],
    /// Seconds after the end in which a badge can still be claimed. 0 when the sale has no badges.
    pub window: u32,
    /// A badge is called `<name> Gold`.
    pub name: [u8; 20],
    /// A badge's metadata is at `<uri>gold.json`.
    pub uri: [u8; 128],
}

impl Badges {
    pub fn new(terms: &BadgeTerms) -> Result<Self> {
        let [silver, gold, platinum] = terms.thresholds;
        ensure!(
            (1..=LONGEST_WINDOW).contains(&terms.window) && 0 < silver && silver < gold && gold < platinum,
            WicketError::BadBadges
        );
        Ok(Self {
            thresholds: terms.thresholds,
            window: terms.window,
            name: padded(&terms.name).ok_or(WicketError::BadBadges)?,
            uri: padded(&terms.uri).ok_or(WicketError::BadBadges)?,
        })
    }

    pub fn are_offered(&self) -> bool {
        self.window > 0
    }

    /// The name and metadata link of the badge that this payment earns.
    pub fn name_and_uri(&self, paid: u64) -> (String, String) {
        let (grade, file) = GRADES[self.thresholds.iter().filter(|&&threshold| paid >= threshold).count()];
        ([unpadded(&self.name), " ", grade].concat(), [unpadded(&self.uri), file].concat())
    }
}
