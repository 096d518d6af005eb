use anchor_lang::prelude::*;
use anchor_spl::associated_token::{self, AssociatedToken};

use super::{ticket_release::*, ticket_settle::*};
use crate::{errors::WicketError, funds::*, state::*};

/// Pays a buyer who has closed an associated account. The sponsor opens it and is repaid from the ticket's rent,
/// which can be spent once, so closing the account again gains the buyer nothing.
#[derive(Accounts)]
pub struct TicketReopen<'info> {
    #[account(mut)]
    pub sponsor: Signer<'info>,
    /// CHECK: compared with the ticket's.
    pub buyer: UncheckedAccount<'info>,
    /// CHECK: compared with the ticket's.
    #[account(mut)]
    pub rent_payer: UncheckedAccount<'info>,
    pub settlement: TicketSettle<'info>,
    pub associated_token_program: Program<'info, AssociatedToken>,
    pub system_program: Program<'info, System>,
}

impl<'info> TicketReopen<'info> {
    /// `max_outlay` is the most lamports that the sponsor will be left without, whatever the buyer closes meanwhile.
    pub fn reopen(&self, max_outlay: u64) -> Result<()> {
        let TicketSettle { delivery, refund_to, proceeds_to, payment_token, .. } = &self.settlement;
        let Delivery { ticket: account, buyer_tokens, custody, ledger, .. } = delivery;
        let (sale, before) = (delivery.sale.load()?, *account.load()?);
        ensure!(self.buyer.key() == before.buyer, WicketError::WrongAccount);
        ensure!(self.rent_payer.key == before.rent_payer(&sale), WicketError::WrongAccount);
        custody.mover(&delivery.sale, &sale)?;
        let payment = payment_token.mover(&delivery.sale, &sale)?;

        let for_tokens = self.open(buyer_tokens, &custody.mint, &custody.token_program)?;
        let for_refund = match (&payment, &payment_token.payment_mint, &payment_token.payment_program) {
            (Some(_), Some(mint), Some(program)) => self.open(refund_to, mint, program)?,
            _ => 0,
        };
        let allowance = self.allowance(&sale, &before);
        if before.held() > 0 {
            self.settlement.settle(for_tokens.min(allowance))?;
        } else {
            delivery.release(false)?;
        }

        // An account that was opened for nothing is the sponsor's own expense.
        let after = *account.load()?;
        let mut spent = if after.released > before.released { for_tokens } else { 0 };
        let mut is_done = after.settled != 0 && after.released == after.filled;
        is_done &= !after.awaits_badge(&sale, Clock::get()?.unix_timestamp);
        if let Some(mover) = &payment {
            spent += if for_refund > 0 && mover.holding(refund_to)?.amount > 0 { for_refund } else { 0 };
            is_done &= after.settled != 0 && self.close_payment(mover, &after)?;
        }

        let floor = if is_done { after.kept.into() } else { self.needs(&sale, &after)? };
        let repaid = spent.min(allowance).min(account.as_ref().lamports().saturating_sub(floor));
        ensure!(for_tokens + for_refund - repaid <= max_outlay, WicketError::CostTooHigh);
        move_lamports(account.as_ref(), &self.sponsor, repaid)?;
        if is_done {
            close_ticket(account, ledger, &self.rent_payer)?;
        }
        if sale.payment.is_sol() {
            ensure!(proceeds_to.key() == sale.treasury, WicketError::WrongAccount);
            pay_held_proceeds(&Rent::get()?, ledger, proceeds_to)?;
        }
        Ok(())
    }

    /// Opens the buyer's associated account if it is missing and would be usable, and returns what that cost.
    fn open(
        &self,
        account: &AccountInfo<'info>,
        mint: &AccountInfo<'info>,
        program: &AccountInfo<'info>,
    ) -> Result<u64> {
        if *account.owner != System::id() || freezes_by_default(mint)? {
            return Ok(0);
        }
        let had = self.sponsor.lamports();
        let accounts = associated_token::Create {
            payer: self.sponsor.to_account_info(),
            associated_token: account.clone(),
            authority: self.buyer.to_account_info(),
            mint: mint.clone(),
            system_program: self.system_program.to_account_info(),
            token_program: program.clone(),
        };
        associated_token::create(CpiContext::new(AssociatedToken::id(), accounts))?;
        Ok(had - self.sponsor.lamports())
    }

    /// The most that may be repaid. A buyer's own rent may all go. The seller's goes only by the will of the seller
    /// or the operator, and only for a real purchase: up to the payment in SOL, or for a whole payment token.
    fn allowance(&self, sale: &Sale, ticket: &Ticket) -> u64 {
        if ticket.self_registered != 0 {
            u64::MAX
        } else if ![sale.seller, sale.operator].contains(self.sponsor.key) {
            0
        } else if sale.payment.is_sol() {
            ticket.paid
        } else if ticket.paid >= 10u64.saturating_pow(sale.payment.decimals.into()) {
            u64::MAX
        } else {
            0
        }
    }

    /// Moves the rent of a settled ticket's payment account into the ticket. `false` while it holds anything.
    fn close_payment(&self, mover: &Mover<'_, 'info>, ticket: &Ticket) -> Result<bool> {
        let Delivery { sale, ticket: account, .. } = &self.settlement.delivery;
        let payment = required(&self.settlement.ticket_payment)?;
        ticket.require_payment(&account.key(), payment)?;
        match mover.holding_of(payment, &sale.key())? {
            Some(holding) if holding.amount > 0 => Ok(false),
            Some(_) => mover.close(payment, account.as_ref()).map(|()| true),
            None => Ok(true),
        }
    }

    /// The lamports that a ticket which stays open must keep.
    fn needs(&self, sale: &Sale, ticket: &Ticket) -> Result<u64> {
        let rent = Rent::get()?.minimum_balance(self.settlement.delivery.ticket.as_ref().data_len());
        Ok(rent.max(ticket.kept.into()) + if sale.payment.is_sol() { ticket.held() } else { 0 })
    }
}
