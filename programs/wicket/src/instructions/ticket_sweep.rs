use anchor_lang::prelude::*;

use super::{ticket_batch::Row, ticket_closing::*};
use crate::{errors::WicketError, funds::*, state::*};

#[derive(Accounts)]
pub struct TicketSweep<'info> {
    pub closing: TicketClosing<'info>,
    /// CHECK: compared with the sale's.
    #[account(mut)]
    pub treasury: UncheckedAccount<'info>,
}

/// What is left to do with a ticket's lamports once its token accounts are dealt with.
struct Remainder {
    proceeds: u64,
    closes: bool,
}

impl<'info> TicketSweep<'info> {
    pub fn sweep(&self, accounts: &'info [AccountInfo<'info>]) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let TicketClosing { sale, ledger, .. } = &self.closing;
        let sale = sale.load()?;
        ensure!(self.treasury.key() == sale.treasury, WicketError::WrongAccount);
        if sale.is_escrowed() {
            ledger.load()?.require_finished(&sale, now)?;
        }

        let rows = self.closing.rows(&sale, accounts)?;
        let remainders = rows.iter().map(|row| self.sweep_tokens(&sale, row, now)).collect::<Result<Vec<_>>>()?;
        let rent = Rent::get()?;
        for (row, Remainder { proceeds, closes }) in rows.iter().zip(remainders) {
            let proceeds = if closes { proceeds } else { spare_proceeds(&rent, &row.0, proceeds, 0)? };
            hold_proceeds(row.0.as_ref(), ledger, proceeds)?;
            if closes {
                self.closing.close_ticket(row)?;
            }
        }
        pay_held_proceeds(&rent, ledger, &self.treasury)
    }

    /// A ticket stays open while anything of it is frozen, still vesting or can earn a badge.
    fn sweep_tokens(&self, sale: &Sale, row: &Row<'info>, now: i64) -> Result<Remainder> {
        let ticket = *row.0.load()?;
        ensure!(!sale.is_escrowed() || ticket.held() == 0, WicketError::TicketHoldsPayment);
        let has_ended = sale.schedule.has_ended(now);
        let is_over = has_ended || sale.tier(ticket.tier)?.has_closed(now);
        // The budget is not among a sweep's accounts, which lets one more ticket fit. Its rent waits in the ledger.
        let is_unloaded = is_over && self.closing.unload(sale, row, self.closing.ledger.as_ref())?;
        let is_done = has_ended && is_unloaded && ticket.released == ticket.filled && !ticket.awaits_badge(sale, now);

        if !self.closing.drain_payment(sale, row, is_done, false)? {
            return Ok(Remainder { proceeds: 0, closes: false });
        }
        row.0.load_mut()?.swept += ticket.held();
        Ok(Remainder { proceeds: if sale.payment.is_sol() { ticket.held() } else { 0 }, closes: is_done })
    }
}
