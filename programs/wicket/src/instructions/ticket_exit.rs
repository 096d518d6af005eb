use anchor_lang::prelude::*;
use anchor_spl::memo::Memo;

use super::ticket_buy::*;
use crate::{errors::WicketError, funds::*};

/// A purchase in reverse. Every writable account is the buyer's own.
#[derive(Accounts)]
pub struct TicketExit<'info> {
    pub purchase: Purchase<'info>,
    pub memo_program: Option<Program<'info, Memo>>,
}

impl TicketExit<'_> {
    /// The ticket stays, with its whole allowance. If the cluster's rent has risen, the part of a payment in SOL that
    /// the ticket now needs stays on record as paid, and settlement refunds it.
    pub fn exit_sale(&self) -> Result<()> {
        let Purchase { buyer, sale: sale_account, ticket: account, payment_token, .. } = &self.purchase;
        let (sale, mut ticket) = (sale_account.load()?, account.load_mut()?);
        ensure!(ticket.sale == sale_account.key(), WicketError::ForeignTicket);
        ensure!(ticket.buyer == buyer.key(), WicketError::NotTicketOwner);
        sale.require_exit_open(Clock::get()?.unix_timestamp)?;
        ensure!(ticket.bought > 0, WicketError::NothingToExit);
        let paid = std::mem::take(&mut ticket.paid);
        ticket.bought = 0;

        let Some(mover) = payment_token.mover(sale_account, &sale)? else {
            drop(ticket);
            let stays = shortfall_after(&Rent::get()?, account.as_ref(), paid).min(paid);
            account.load_mut()?.paid = stays;
            return move_lamports(account.as_ref(), buyer, paid - stays);
        };
        let (mover, payment) = (mover.with_memo(&self.memo_program), required(&self.purchase.ticket_payment)?);
        ticket.require_payment(&account.key(), payment)?;
        let refund = paid.min(mover.holding(payment)?.amount);
        mover.pay(payment, required(&self.purchase.buyer_payment)?, buyer.key, refund)
    }
}
