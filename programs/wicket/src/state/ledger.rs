use anchor_lang::prelude::*;

use super::{portion, Outcome, Sale, Ticket};
use crate::errors::WicketError;

/// The sale's counters. No purchase reads or writes this account.
#[account(zero_copy)]
pub struct Ledger {
    pub sale: Pubkey,
    /// Tokens that reached the vault by deposit, less those withdrawn before the start.
    pub supply: u64,
    /// Requested tokens of each tier that the tally has counted, as little-endian `u128`.
    pub demand: [[u8; 16]; 5],
    /// Tokens set aside for tickets that have yet to settle. Rounding makes their fills add up to a little less.
    pub reserved: u64,
    /// Tokens of settled tickets that have not been released.
    pub granted: u64,
    /// Lamports of the treasury that wait here because they are too few to open its empty account.
    pub held_proceeds: u64,
    /// Tokens sold through tickets that are closed.
    pub closed_sold: u64,
    /// Payment raised through tickets that are closed.
    pub closed_raised: u64,
    /// Closed tickets that had bought.
    pub closed_buyers: u32,
    /// Tickets of each tier.
    pub taken: [u32; 5],
    pub tallied: u32,
    /// Tallied tickets that hold a payment.
    pub unsettled: u32,
    pub version: u8,
    /// An `Outcome`.
    pub outcome: u8,
    pub padding: [u8; 2],
    /// Tickets that hold a payment and have been tallied a second time.
    pub recounted: u32,
    /// The smallest and the largest request that the tally has counted.
    pub least_request: u64,
    pub most_request: u64,
    /// What the fills of the recounted tickets cost.
    pub recounted_cost: u64,
    pub spare: [u8; 56],
}

impl Ledger {
    pub fn tickets(&self) -> u32 {
        self.taken.iter().sum()
    }

    pub fn is(&self, outcome: Outcome) -> bool {
        self.outcome == outcome as u8
    }

    pub fn take_seat(&mut self, sale: &Sale, tier: u8) -> Result<()> {
        let seats = sale.tier(tier)?.seats;
        let taken = &mut self.taken[usize::from(tier)];
        ensure!(*taken < seats, WicketError::WhitelistFull);
        *taken += 1;
        Ok(())
    }

    /// Gives up a closing ticket's seat and keeps its totals.
    pub fn retire(&mut self, ticket: &Ticket) {
        self.taken[usize::from(ticket.tier)] -= 1;
        self.closed_sold = self.closed_sold.saturating_add(ticket.filled);
        self.closed_raised = self.closed_raised.saturating_add(ticket.swept);
        self.closed_buyers = self.closed_buyers.saturating_add((ticket.filled > 0).into());
    }

    /// The sale has ended and, if it is escrowed, has its outcome.
    pub fn require_finished(&self, sale: &Sale, now: i64) -> Result<()> {
        ensure!(sale.schedule.has_ended(now), WicketError::SaleNotEnded);
        ensure!(!sale.is_escrowed() || !self.is(Outcome::Pending), WicketError::OutcomePending);
        Ok(())
    }

    /// The sale is escrowed, has ended and waits for its outcome.
    pub fn require_counting(&self, sale: &Sale, now: i64) -> Result<()> {
        ensure!(sale.is_escrowed(), WicketError::NotEscrowed);
        ensure!(sale.schedule.has_ended(now), WicketError::SaleNotEnded);
        ensure!(self.is(Outcome::Pending), WicketError::OutcomeFixed);
        Ok(())
    }

    pub fn demand(&self, tier: usize) -> u128 {
        u128::from_le_bytes(self.demand[tier])
    }

    /// A ticket adds to the demand once. When all have, tallying it again adds up what its fill costs, also once.
    pub fn tally(&mut self, sale: &Sale, ticket: &mut Ticket) -> Result<()> {
        if ticket.tallied != 0 {
            return self.recount(sale, ticket);
        }
        let tier = usize::from(ticket.tier);
        self.demand[tier] = (self.demand(tier) + u128::from(ticket.bought)).to_le_bytes();
        self.tallied += 1;
        if ticket.paid > 0 {
            self.least_request =
                if self.unsettled == 0 { ticket.bought } else { self.least_request.min(ticket.bought) };
            self.most_request = self.most_request.max(ticket.bought);
            self.unsettled += 1;
        }
        ticket.tallied = 1;
        Ok(())
    }

    fn recount(&mut self, sale: &Sale, ticket: &mut Ticket) -> Result<()> {
        if ticket.tallied == 1 && ticket.paid > 0 && self.tallied == self.tickets() {
            let cost = sale.tier(ticket.tier)?.price.cost(self.fill(sale, ticket.tier.into(), ticket.bought));
            self.recounted_cost = self.recounted_cost.saturating_add(cost);
            self.recounted += 1;
            ticket.tallied = 2;
        }
        Ok(())
    }

    /// The tokens that the tallied demand takes, `min(demand, supply)` of each tier, and what they cost.
    pub fn fillable(&self, sale: &Sale) -> (u64, u64) {
        sale.tiers().iter().enumerate().fold((0, 0), |(tokens, cost): (u64, u64), (index, tier)| {
            let filled = self.demand(index).min(sale.tier_supply(tier, self.supply).into()) as u64;
            (tokens + filled, cost.saturating_add(tier.price.cost(filled)))
        })
    }

    /// `min(request, floor(request * supply / demand))` within the tier: with a supply of 100 and a demand of
    /// 300, a request for 50 is filled with 16.
    pub fn fill(&self, sale: &Sale, tier: usize, request: u64) -> u64 {
        let (supply, demand) = (sale.tier_supply(&sale.tiers[tier], self.supply), self.demand(tier));
        if demand <= supply.into() {
            request
        } else {
            portion(request, supply, demand)
        }
    }

    /// Turns a settling ticket's reservation into a grant. The last one frees what rounding left over.
    pub fn grant(&mut self, fill: u64) {
        self.unsettled -= 1;
        self.reserved = if self.unsettled == 0 { 0 } else { self.reserved - fill };
        self.granted += fill;
    }

    /// What a finished sale's vault must keep for buyers.
    pub fn owed(&self) -> u64 {
        self.reserved + self.granted
    }
}
