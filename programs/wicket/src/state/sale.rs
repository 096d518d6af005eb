use anchor_lang::prelude::*;

use super::{portion, Badges, Fee, Ledger, Schedule, Tier, TierTerms, TokenKind, Vesting, MAX_TIERS, NEVER};
use crate::{addresses, errors::WicketError};

pub const NO_TIER: u8 = u8::MAX;

/// A buyer may always exit while the end is further off than this.
const DISTANT_END_SECONDS: i64 = 30 * 86_400;
/// A buyer may always exit once the sale has been paused this long.
const LONG_PAUSE_SECONDS: i64 = 86_400;
/// A free exit stops this long before the end, so that the demand which buyers see by then stays.
const LAST_EXIT_SECONDS: i64 = 3_600;

/// The terms. Only the seller's changes and a start write this account, so purchases can all read it at once.
#[account(zero_copy)]
pub struct Sale {
    pub seller: Pubkey,
    pub token: TokenKind,
    pub payment: TokenKind,
    pub vault: Pubkey,
    pub treasury: Pubkey,
    /// All zeroes when there is none.
    pub operator: Pubkey,
    pub id: u64,
    /// A purchase names this, which tells the sale from an earlier one at the same address.
    pub created_slot: u64,
    /// Escrowed sales: the least to raise, in base units of the payment token. 0 when there is none.
    pub soft_cap: u64,
    pub schedule: Schedule,
    pub vesting: Vesting,
    pub tiers: [Tier; 5],
    pub badges: Badges,
    pub version: u8,
    pub bump: u8,
    pub budget_bump: u8,
    pub tier_count: u8,
    /// The tier of wallets that register themselves, or `NO_TIER`.
    pub public_tier: u8,
    pub escrowed: u8,
    pub allow_registration: u8,
    pub paused: u8,
    /// Unix seconds at which the last pause began. 0, which counts as long ago, when that is not on record.
    pub paused_at: i64,
    /// The slot in which the last pause ended.
    pub resumed_slot: u64,
    /// With `fee_bps`, the token's transfer fee when the sale was created.
    pub fee_maximum: u64,
    pub fee_bps: u16,
    /// 1 when the fee is on record and the outcome counts rounding. 0 in a sale that release 0.1.0 created.
    pub revision: u8,
    /// 1 when buyers may exit freely until an hour before the end.
    pub allow_exit: u8,
    pub spare: [u8; 116],
}

impl Sale {
    pub fn signer_seeds(&self) -> [&[u8]; 4] {
        [addresses::SALE, self.seller.as_ref(), bytemuck::bytes_of(&self.id), std::slice::from_ref(&self.bump)]
    }

    pub fn is_escrowed(&self) -> bool {
        self.escrowed != 0
    }

    pub fn tiers(&self) -> &[Tier] {
        &self.tiers[..self.tier_count.into()]
    }

    pub fn tier(&self, index: u8) -> Result<&Tier> {
        self.tiers().get(usize::from(index)).ok_or_else(|| WicketError::NoSuchTier.refusal())
    }

    pub fn set_tiers(&mut self, terms: &[TierTerms]) -> Result<()> {
        ensure!((1..=MAX_TIERS).contains(&terms.len()), WicketError::BadTiers);
        self.tiers.fill(bytemuck::Zeroable::zeroed());
        for (index, tier) in terms.iter().enumerate() {
            let tier = Tier::new(tier)?;
            ensure!(self.tiers[..index].iter().all(|other| other.name != tier.name), WicketError::BadTiers);
            self.tiers[index] = tier;
        }
        self.tier_count = terms.len() as u8;
        Ok(())
    }

    pub fn require_windows_within(&self, now: i64) -> Result<()> {
        self.tiers().iter().try_for_each(|tier| tier.require_window_within(&self.schedule, now))
    }

    pub fn is_full(&self, ledger: &Ledger) -> bool {
        self.tiers().iter().zip(ledger.taken).all(|(tier, taken)| taken >= tier.seats)
    }

    /// A tier's part of an escrowed sale's supply: with shares of 1 and 2, a supply of 100 gives 33 and 66.
    pub fn tier_supply(&self, tier: &Tier, supply: u64) -> u64 {
        portion(supply, tier.share, self.total_shares())
    }

    fn total_shares(&self) -> u128 {
        self.tiers().iter().map(|tier| u128::from(tier.share)).sum()
    }

    /// With no supply given, only seats and limits bound what the sale can raise.
    pub fn require_cap_reachable(&self, supply: Option<u64>) -> Result<()> {
        if self.soft_cap == 0 {
            return Ok(());
        }
        let most = self.tiers().iter().fold(0u64, |sum, tier| {
            let on_offer = supply.map_or(u64::MAX, |supply| self.tier_supply(tier, supply));
            sum.saturating_add(tier.price.cost(tier.capacity().min(on_offer)))
        });
        ensure!(self.soft_cap <= most, WicketError::SoftCapUnreachable);
        Ok(())
    }

    /// A pause that ends and begins again within one slot goes on counting.
    pub fn set_paused(&mut self, paused: bool, now: i64, slot: u64) {
        match (self.paused != 0, paused) {
            (false, true) if slot != self.resumed_slot => self.paused_at = now,
            (true, false) => self.resumed_slot = slot,
            _ => {}
        }
        self.paused = paused.into();
    }

    pub fn require_exit_open(&self, now: i64) -> Result<()> {
        ensure!(self.is_escrowed(), WicketError::NotEscrowed);
        self.schedule.require_not_ended(now)?;
        let left = self.schedule.sale_end - now;
        ensure!(
            left > DISTANT_END_SECONDS
                || (self.paused != 0 && now - self.paused_at >= LONG_PAUSE_SECONDS)
                || (self.allow_exit != 0 && left > LAST_EXIT_SECONDS),
            WicketError::ExitNotAllowed
        );
        Ok(())
    }

    pub fn require_registration_open(&self, now: i64) -> Result<()> {
        ensure!(self.allow_registration != 0, WicketError::RegistrationNotAllowed);
        ensure!(now >= self.schedule.registration_start, WicketError::RegistrationNotStarted);
        ensure!(now < self.schedule.registration_end, WicketError::RegistrationEnded);
        Ok(())
    }

    /// The fee that binds a buyer who has named none.
    pub fn first_fee(&self) -> Fee {
        if self.revision == 0 {
            Fee::UNRECORDED
        } else {
            Fee { bps: self.fee_bps, maximum: self.fee_maximum }
        }
    }

    pub fn badges_are_claimable(&self, now: i64) -> bool {
        self.badges.are_offered() && now < self.schedule.sale_end.saturating_add(self.badges.window.into())
    }

    /// What must hold after every change to the terms.
    pub fn invariant(&self, ledger: &Ledger) -> Result<()> {
        for (index, (tier, taken)) in self.tiers.iter().zip(ledger.taken).enumerate() {
            let least = if index < self.tiers().len() { taken.max(1) } else { taken };
            ensure!(tier.seats >= least, WicketError::BadSeats);
        }
        if self.public_tier == NO_TIER {
            ensure!(self.allow_registration == 0, WicketError::NoPublicTier);
        } else {
            self.tier(self.public_tier)?;
        }
        if self.is_escrowed() {
            ensure!(self.schedule.sale_end != NEVER, WicketError::EscrowNeedsEnd);
            ensure!(
                self.tiers().iter().all(|tier| tier.share > 0) && self.total_shares() <= u64::MAX.into(),
                WicketError::BadShares
            );
        }
        self.require_cap_reachable(None)
    }
}
