use anchor_lang::prelude::*;

use super::{Fee, Sale, Tier};
use crate::{addresses, errors::WicketError};

/// What a buyer asks for.
#[derive(AnchorSerialize, AnchorDeserialize, Clone, Copy)]
pub struct Order {
    /// Base units of the token.
    pub amount: u64,
    /// The most that the buyer will pay, in base units of the payment token.
    pub max_cost: u64,
    /// `Sale::created_slot` of the sale that the buyer looked at.
    pub created_slot: u64,
}

/// One wallet's place on the whitelist and the record of what it bought. A payment in SOL sits in this account.
#[account(zero_copy)]
pub struct Ticket {
    pub sale: Pubkey,
    pub buyer: Pubkey,
    /// A personal limit in base units, or 0 for the tier's.
    pub limit: u64,
    /// Tokens bought or, in an escrowed sale, requested.
    pub bought: u64,
    /// All that the buyer has paid in.
    pub paid: u64,
    /// The part of `paid` that has gone to the treasury.
    pub swept: u64,
    /// Tokens in the ticket's own token account, not counting gifts.
    pub preloaded: u64,
    /// Tokens that are the buyer's for good: at purchase in an instant sale, at settlement in an escrowed one.
    pub filled: u64,
    /// The part of `filled` that has been sent to the buyer.
    pub released: u64,
    pub version: u8,
    pub tier: u8,
    pub tokens_bump: u8,
    pub payment_bump: u8,
    /// 1 when the buyer paid the ticket's rent, 0 when the seller or the budget did.
    pub self_registered: u8,
    /// 1 while the ticket's own token account exists.
    pub has_tokens: u8,
    pub tallied: u8,
    pub settled: u8,
    /// 1 when the seller has taken away what was left of the allowance.
    pub burnt: u8,
    pub badge_claimed: u8,
    /// With `fee_maximum`, the transfer fee that the buyer agreed to.
    pub fee_bps: u16,
    /// Lamports of `swept` that stay until the ticket closes, because its own rent no longer covers it.
    pub kept: u32,
    pub fee_maximum: u64,
    /// 1 when the buyer has named a fee.
    pub fee_accepted: u8,
    /// 1 when the unfilled part has been refunded ahead of settlement.
    pub unfilled_refunded: u8,
    /// 1 while `swept` is still in the payment account, because the treasury could not be paid at settlement.
    pub proceeds_wait: u8,
    pub spare: [u8; 5],
}

impl Ticket {
    /// The most that the wallet may still buy.
    pub fn allowance(&self, tier: &Tier) -> u64 {
        let limit = if self.limit == 0 { tier.limit } else { self.limit.min(tier.limit) };
        if self.burnt != 0 {
            0
        } else {
            limit.saturating_sub(self.bought)
        }
    }

    /// The payment that is still in the ticket.
    pub fn held(&self) -> u64 {
        if self.settled != 0 {
            0
        } else {
            self.paid - self.swept
        }
    }

    /// What the buyer has paid for good, which grades the badge.
    pub fn spent(&self, sale: &Sale) -> u64 {
        if sale.is_escrowed() {
            self.swept
        } else {
            self.paid
        }
    }

    pub fn awaits_badge(&self, sale: &Sale, now: i64) -> bool {
        self.filled > 0 && self.badge_claimed == 0 && sale.badges_are_claimable(now)
    }

    pub fn agreed_fee(&self, sale: &Sale) -> Fee {
        if self.fee_accepted == 0 {
            sale.first_fee()
        } else {
            Fee { bps: self.fee_bps, maximum: self.fee_maximum }
        }
    }

    /// Whether the wallet could come back with a higher limit than its personal one, now or once the seller lets
    /// wallets register.
    pub fn leaving_lifts_limit(&self, sale: &Sale, now: i64) -> bool {
        let public = sale.tiers().get(usize::from(sale.public_tier));
        self.limit != 0
            && now < sale.schedule.registration_end
            && public.is_some_and(|tier| tier.limit > self.limit && !tier.has_closed(now))
    }

    /// Tokens of a fill that have vested and not been sent.
    pub fn due(&self, sale: &Sale, fill: u64, now: i64) -> u64 {
        sale.vesting.vested(fill, now - sale.schedule.sale_end).saturating_sub(self.released)
    }

    pub fn rent_payer<'a>(&'a self, sale: &'a Sale) -> &'a Pubkey {
        if self.self_registered != 0 {
            &self.buyer
        } else {
            &sale.seller
        }
    }

    pub fn require_tokens(&self, ticket: &Pubkey, account: &AccountInfo) -> Result<()> {
        let address = addresses::derived(addresses::TOKENS, ticket, self.tokens_bump);
        ensure!(*account.key == address, WicketError::WrongAccount);
        Ok(())
    }

    pub fn require_payment(&self, ticket: &Pubkey, account: &AccountInfo) -> Result<()> {
        let address = addresses::derived(addresses::PAYMENT, ticket, self.payment_bump);
        ensure!(*account.key == address, WicketError::WrongAccount);
        Ok(())
    }

    /// Checks an order against the terms, records it and returns its cost.
    ///
    /// The minimum gives way to an order for all that the wallet may buy, or for the last tokens of the sale,
    /// since nobody could buy those otherwise.
    pub fn record(&mut self, sale: &Sale, order: &Order, is_remainder: bool, now: i64) -> Result<u64> {
        let tier = sale.tier(self.tier)?;
        ensure!(order.created_slot == sale.created_slot, WicketError::SaleReplaced);
        sale.schedule.require_not_ended(now)?;
        ensure!(sale.schedule.has_started(now), WicketError::SaleNotStarted);
        ensure!(sale.paused == 0, WicketError::SalePaused);
        ensure!(now >= tier.opens_at, WicketError::TierNotOpen);
        ensure!(!tier.has_closed(now), WicketError::TierClosed);
        ensure!(order.amount > 0, WicketError::ZeroAmount);
        let allowance = self.allowance(tier);
        ensure!(order.amount <= allowance, WicketError::OverLimit);
        self.bought += order.amount;
        ensure!(self.bought >= tier.minimum || order.amount == allowance || is_remainder, WicketError::BelowMinimum);
        let cost = tier.price.cost(order.amount);
        ensure!(cost <= order.max_cost, WicketError::CostTooHigh);
        self.paid = self.paid.checked_add(cost).ok_or(WicketError::CostTooHigh)?;
        Ok(cost)
    }
}
