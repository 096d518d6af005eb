use anchor_lang::prelude::*;
use anchor_spl::associated_token::get_associated_token_address_with_program_id;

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

/// How much of a fill can be delivered, or why that is not known yet.
enum Deliverable {
    Tokens(u64),
    Waits(WicketError),
}

impl<'info> TicketSettle<'info> {
    /// Settles one ticket, so that a buyer who cannot be paid holds up nobody else. A sweep closes it afterwards.
    /// While its tokens cannot be delivered, only the unfilled part is refunded.
    ///
    /// `reserve` is lamports that the caller means to take out of the ticket afterwards.
    pub fn settle(&self, reserve: u64) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let Delivery { sale: account, ledger, ticket, custody, .. } = &self.delivery;
        let sale = account.load()?;
        ensure!(sale.is_escrowed(), WicketError::NotEscrowed);
        let (mut ledger, mut ticket) = (ledger.load_mut()?, ticket.load_mut()?);
        ledger.require_finished(&sale, now)?;
        ensure!(ticket.held() > 0, WicketError::NothingToSettle);
        let (mover, price) = (custody.mover(account, &sale)?, &sale.tier(ticket.tier)?.price);

        let is_success = ledger.is(Outcome::Success);
        let fill = if is_success { ledger.fill(&sale, ticket.tier.into(), ticket.bought) } else { 0 };
        let full_cost = price.cost(fill);
        let in_ticket = if ticket.unfilled_refunded == 0 { ticket.paid } else { full_cost };
        match self.deliverable(&mover, &sale, &ledger, &ticket, fill, now)? {
            Deliverable::Waits(obstacle) => {
                ensure!(in_ticket > full_cost, obstacle);
                ticket.unfilled_refunded = 1;
                drop((ledger, ticket));
                self.pay(&sale, in_ticket - full_cost, 0, reserve)
            }
            Deliverable::Tokens(filled) => {
                let cost = if filled == fill { full_cost } else { price.cost(filled) };
                (ticket.filled, ticket.swept, ticket.settled) = (filled, cost, 1);
                if is_success {
                    ledger.grant(filled);
                }
                emit!(TicketSettled {
                    ticket: self.delivery.ticket.key(),
                    fill: filled,
                    cost,
                    refund: ticket.paid - cost
                });
                drop((ledger, ticket));
                self.delivery.deliver(&mover, &sale, now)?;
                self.pay(&sale, in_ticket - cost, cost, reserve)
            }
        }
    }

    /// Nobody pays for what the issuer keeps from them after the outcome: tokens that a permanent delegate took, or
    /// a freeze, a pause or a higher fee that lasts until the sale would have expired.
    fn deliverable(
        &self,
        mover: &Mover,
        sale: &Sale,
        ledger: &Ledger,
        ticket: &Ticket,
        fill: u64,
        now: i64,
    ) -> Result<Deliverable> {
        if fill == 0 {
            return Ok(Deliverable::Tokens(0));
        }
        let Delivery { custody, buyer_tokens, .. } = &self.delivery;
        let is_late = now - sale.schedule.sale_end >= RESOLVE_SECONDS;
        let blocked = |obstacle| Ok(if is_late { Deliverable::Tokens(0) } else { Deliverable::Waits(obstacle) });
        let vault = mover.holding(&custody.vault)?;
        if mover.is_blocked(&vault)? {
            return blocked(WicketError::AccountFrozen);
        }
        let tokens = fill.min(vault.amount.saturating_sub(ledger.granted));
        if sale.token.has_fee != 0 && mover.fee()?.exceeds(&ticket.agreed_fee(sale), tokens) {
            return blocked(WicketError::FeeAboveAgreed);
        }

        let is_frozen = match mover.holding_of(buyer_tokens, &ticket.buyer)? {
            Some(holding) if !holding.is_frozen => return Ok(Deliverable::Tokens(tokens)),
            Some(_) => true,
            None => freezes_by_default(&custody.mint)?,
        };
        // Anyone can open a frozen account for the buyer or name a missing one. Only the associated one is proof.
        let associated =
            get_associated_token_address_with_program_id(&ticket.buyer, &sale.token.mint, &sale.token.program);
        if tokens > 0 && is_frozen && *buyer_tokens.key == associated {
            blocked(WicketError::AccountFrozen)
        } else if ticket.due(sale, tokens, now) == 0 {
            Ok(Deliverable::Tokens(tokens))
        } else {
            Ok(Deliverable::Waits(if is_frozen { WicketError::AccountFrozen } else { WicketError::WrongRecipient }))
        }
    }

    fn pay(&self, sale: &Sale, refund: u64, proceeds: u64, reserve: u64) -> Result<()> {
        let Delivery { sale: sale_account, ticket: account, ledger, custody, .. } = &self.delivery;
        let Some(mover) = self.payment_token.mover(sale_account, sale)? else {
            ensure!(self.refund_to.key() == account.load()?.buyer, WicketError::WrongAccount);
            ensure!(self.proceeds_to.key() == sale.treasury, WicketError::WrongAccount);
            move_lamports(account.as_ref(), &self.refund_to, refund)?;
            let rent = Rent::get()?;
            let proceeds = spare_proceeds(&rent, account, proceeds, reserve)?;
            return pay_proceeds(&rent, account.as_ref(), ledger, &self.proceeds_to, proceeds);
        };
        let (mover, payment) = (mover.with_memo(&custody.memo_program), required(&self.ticket_payment)?);
        let mut ticket = account.load_mut()?;
        ticket.require_payment(&account.key(), payment)?;
        // If the payment token's permanent delegate has taken some, the buyer's refund comes first.
        let holding = mover.holding(payment)?;
        let refund = refund.min(holding.amount);
        mover.pay(payment, &self.refund_to, &ticket.buyer, refund)?;

        let proceeds = proceeds.min(holding.amount - refund);
        if proceeds == 0 {
            return Ok(());
        }
        // Proceeds that the treasury cannot take wait for a sweep, and hold up no buyer.
        let treasury = mover.holding_of(&self.proceeds_to, &sale.treasury)?;
        if mover.is_blocked(&holding)? || treasury.is_none_or(|treasury| treasury.is_frozen) {
            ticket.proceeds_wait = 1;
            return Ok(());
        }
        mover.pay(payment, &self.proceeds_to, &sale.treasury, proceeds)
    }
}
