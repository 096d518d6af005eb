use anchor_lang::prelude::*;

use super::{portion, Badges, Ledger, Schedule, Tier, TierTerms, TokenKind, Vesting, MAX_TIERS, NEVER};
use crate::{addresses, errors::WicketError};

pub const NO_TIER: u8 = u8::MAX;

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
    pub spare: [u8; 144],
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
