use anchor_lang::prelude::*;

use super::ticket_release::*;
use crate::{errors::WicketError, events::TicketSettled, funds::*, state::*};

#[derive(Accounts)]
pub struct TicketSettle<'info> {
    pub delivery: Delivery<'info>,
    /// CHECK: compared with the ticket's buyer, or an account of theirs in the payment token.
    #[account(mut)]
    pub refund_to: UncheckedAccount<'info>,
    /// CHECK: compared with the sale's treasury, or an account of its in the payment token.
    #[account(mut)]
    pub proceeds_to: UncheckedAccount<'info>,
    pub payment_token: PaymentToken<'info>,
    /// CHECK: by `Ticket::require_payment`.
    #[account(mut)]
    pub ticket_payment: Option<UncheckedAccount<'info>>,
}

impl TicketSettle<'_> {
    /// Settles one ticket, so that a buyer who cannot be paid holds up nobody else. A sweep closes it afterwards.
    pub fn settle(&self) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let sale = self.delivery.sale.load()?;
        ensure!(sale.is_escrowed(), WicketError::NotEscrowed);
        self.delivery.ledger.load()?.require_finished(&sale, now)?;

        let ticket = self.record(&sale, now)?;
        self.delivery.deliver(&sale, now)?;
        let (cost, refund) = (ticket.swept, ticket.paid - ticket.swept);
        emit!(TicketSettled { ticket: self.delivery.ticket.key(), fill: ticket.filled, cost, refund });

        let Some(mover) = self.payment_token.mover(&self.delivery.sale, &sale)? else {
            return self.pay_lamports(&sale, &ticket);
        };
        let mover = mover.with_memo(&self.delivery.custody.memo_program);
        let payment = required(&self.ticket_payment)?;
        ticket.require_payment(&self.delivery.ticket.key(), payment)?;
        // If the payment token's permanent delegate has taken some, the buyer's refund comes first.
        let balance = mover.holding(payment)?.amount;
        let refund = refund.min(balance);
        mover.pay(payment, &self.refund_to, &ticket.buyer, refund)?;
        mover.pay(payment, &self.proceeds_to, &sale.treasury, cost.min(balance - refund))
    }

    /// Fixes the ticket's fill and cost, both nothing when the sale has failed.
    fn record(&self, sale: &Sale, now: i64) -> Result<Ticket> {
        let Delivery { ledger, ticket, .. } = &self.delivery;
        let (mut ledger, mut ticket) = (ledger.load_mut()?, ticket.load_mut()?);
        ensure!(ticket.held() > 0, WicketError::NothingToSettle);
        if ledger.is(Outcome::Success) {
            ticket.filled = ledger.fill(sale, &ticket)?.min(self.deliverable(sale, &ledger, now)?);
            ticket.swept = sale.tier(ticket.tier)?.price.cost(ticket.filled);
            ledger.grant(ticket.filled);
        }
        ticket.settled = 1;
        Ok(*ticket)
    }

    /// Nobody pays for what the issuer keeps from them after the outcome: tokens that a permanent delegate took,
    /// or a vault that is still frozen or paused when the sale would have expired.
    fn deliverable(&self, sale: &Sale, ledger: &Ledger, now: i64) -> Result<u64> {
        let custody = &self.delivery.custody;
        let mover = custody.mover(&self.delivery.sale, sale)?;
        let vault = mover.holding(&custody.vault)?;
        if !mover.is_blocked(&vault)? {
            return Ok(vault.amount.saturating_sub(ledger.granted));
        }
        ensure!(now - sale.schedule.sale_end >= RESOLVE_SECONDS, WicketError::AccountFrozen);
        Ok(0)
    }

    fn pay_lamports(&self, sale: &Sale, ticket: &Ticket) -> Result<()> {
        ensure!(self.refund_to.key() == ticket.buyer, WicketError::WrongAccount);
        ensure!(self.proceeds_to.key() == sale.treasury, WicketError::WrongAccount);
        let Delivery { ticket: account, ledger, .. } = &self.delivery;
        move_lamports(account.as_ref(), &self.refund_to, ticket.paid - ticket.swept)?;
        hold_proceeds(account.as_ref(), ledger, ticket.swept)?;
        pay_held_proceeds(ledger, &self.proceeds_to)
    }
}
