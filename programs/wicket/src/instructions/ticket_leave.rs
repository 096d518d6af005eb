use anchor_lang::prelude::*;

use super::{ticket_batch::Row, ticket_closing::*};
use crate::{errors::WicketError, funds::*, state::*};

/// A ticket leaves the whitelist, by the seller's will or the buyer's.
#[derive(Accounts)]
pub struct TicketLeave<'info> {
    pub authority: Signer<'info>,
    /// CHECK: by `require_budget`.
    #[account(mut)]
    pub budget: UncheckedAccount<'info>,
    pub closing: TicketClosing<'info>,
}

impl<'info> TicketLeave<'info> {
    pub fn remove(&self, accounts: &'info [AccountInfo<'info>]) -> Result<()> {
        ensure!(self.authority.key() == self.closing.sale.load()?.seller, WicketError::NotSeller);
        self.leave(accounts, &|ticket, sale, now| {
            let is_kept = sale.schedule.has_ended(now) && ticket.awaits_badge(sale, now);
            ensure!(!is_kept, WicketError::BadgeStillClaimable);
            Ok(())
        })
    }

    pub fn unregister(&self, accounts: &'info [AccountInfo<'info>]) -> Result<()> {
        self.leave(accounts, &|ticket, sale, now| {
            ensure!(self.authority.key() == ticket.buyer, WicketError::NotTicketOwner);
            if !sale.schedule.has_ended(now) {
                ensure!(ticket.bought == 0, WicketError::TicketHasBought);
                ensure!(!ticket.leaving_lifts_limit(sale, now), WicketError::LimitWouldLift);
                // Joining and leaving over and over would burn the supply in fees.
                ensure!(sale.token.has_fee == 0 || ticket.has_tokens == 0, WicketError::PreloadHasFee);
            }
            Ok(())
        })
    }

    fn leave(
        &self,
        accounts: &'info [AccountInfo<'info>],
        check: &dyn Fn(&Ticket, &Sale, i64) -> Result<()>,
    ) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let sale = self.closing.sale.load()?;
        require_budget(&self.budget, &self.closing.sale.key(), &sale)?;
        if sale.schedule.has_ended(now) {
            self.closing.ledger.load()?.require_finished(&sale, now)?;
        }

        let rows = self.closing.rows(&sale, accounts)?;
        let mut closing = Vec::with_capacity(rows.len());
        for row in &rows {
            check(&*row.0.load()?, &sale, now)?;
            if self.empty(&sale, row, now)? {
                closing.push(row);
            }
        }
        closing.into_iter().try_for_each(|row| self.closing.close_ticket(row))
    }

    /// Whether the ticket can now close. One that has bought is burnt instead, so that leaving and rejoining
    /// never resets a limit.
    fn empty(&self, sale: &Sale, row: &Row<'info>, now: i64) -> Result<bool> {
        let ticket = *row.0.load()?;
        ensure!(ticket.held() == 0, WicketError::TicketHoldsPayment);
        ensure!(ticket.released == ticket.filled, WicketError::TicketStillVesting);
        let closes = ticket.bought == 0 || sale.schedule.has_ended(now);
        let is_buyer = self.authority.key() == ticket.buyer;
        ensure!(
            self.closing.unload(sale, row, &self.budget)? && self.closing.drain_payment(sale, row, closes, is_buyer)?,
            WicketError::AccountFrozen
        );
        row.0.load_mut()?.burnt = 1;
        Ok(closes)
    }
}
