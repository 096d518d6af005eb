use anchor_lang::prelude::*;
use anchor_spl::memo::Memo;

use crate::{errors::WicketError, funds::*, state::*};

/// The paying half of a purchase. Every writable account is the buyer's own.
#[derive(Accounts)]
pub struct Purchase<'info> {
    #[account(mut)]
    pub buyer: Signer<'info>,
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut)]
    pub ticket: AccountLoader<'info, Ticket>,
    pub system_program: Program<'info, System>,
    pub payment_token: PaymentToken<'info>,
    /// CHECK: by the token program, which wants the buyer's signature for it.
    #[account(mut)]
    pub buyer_payment: Option<UncheckedAccount<'info>>,
    /// CHECK: by `Ticket::require_payment`.
    #[account(mut)]
    pub ticket_payment: Option<UncheckedAccount<'info>>,
}

impl Purchase<'_> {
    fn pay(&self, sale: &Sale, order: &Order, is_remainder: bool) -> Result<()> {
        let mut ticket = self.ticket.load_mut()?;
        ensure!(ticket.sale == self.sale.key(), WicketError::ForeignTicket);
        ensure!(ticket.buyer == self.buyer.key(), WicketError::NotTicketOwner);
        let cost = ticket.record(sale, order, is_remainder, Clock::get()?.unix_timestamp)?;

        if let Some(mover) = self.payment_token.mover(&self.sale, sale)? {
            let payment = required(&self.ticket_payment)?;
            ticket.require_payment(&self.ticket.key(), payment)?;
            return mover.collect(required(&self.buyer_payment)?, &self.buyer, payment, cost);
        }
        drop(ticket);
        send_lamports(&self.buyer, self.ticket.as_ref(), cost, &[])
    }
}

#[derive(Accounts)]
pub struct TicketCommit<'info> {
    pub purchase: Purchase<'info>,
}

impl TicketCommit<'_> {
    pub fn commit(&self, order: &Order) -> Result<()> {
        let sale = self.purchase.sale.load()?;
        ensure!(sale.is_escrowed(), WicketError::NotEscrowed);
        self.purchase.pay(&sale, order, false)
    }
}

#[derive(Accounts)]
pub struct TicketBuy<'info> {
    pub purchase: Purchase<'info>,
    /// CHECK: by `Mover::new`.
    pub mint: UncheckedAccount<'info>,
    /// CHECK: by `Mover::new`.
    pub token_program: UncheckedAccount<'info>,
    /// CHECK: by `Mover::pay`.
    #[account(mut)]
    pub buyer_tokens: UncheckedAccount<'info>,
    /// CHECK: by `Ticket::require_tokens`. Always named, so that a purchase still lands when its ticket is
    /// preloaded between signing and sending.
    #[account(mut)]
    pub ticket_tokens: UncheckedAccount<'info>,
    /// CHECK: compared with the sale's. Left out when the preload covers the order, so that nothing shared is locked.
    #[account(mut)]
    pub vault: Option<UncheckedAccount<'info>>,
    pub memo_program: Option<Program<'info, Memo>>,
}

impl TicketBuy<'_> {
    pub fn buy(&self, order: &Order) -> Result<()> {
        let Purchase { sale: account, ticket: ticket_account, buyer, .. } = &self.purchase;
        let sale = account.load()?;
        ensure!(!sale.is_escrowed(), WicketError::NotInstant);
        let mover = Mover::new(&sale.token, &self.mint, &self.token_program, account.as_ref(), &sale)?
            .with_memo(&self.memo_program);
        mover.require_same_mint()?;

        let from_ticket = order.amount.min(ticket_account.load()?.preloaded);
        let from_vault = order.amount - from_ticket;
        let in_vault = match &self.vault {
            Some(vault) if from_vault > 0 => {
                ensure!(vault.key() == sale.vault, WicketError::WrongAccount);
                mover.holding(vault)?.amount
            }
            _ => 0,
        };
        self.purchase.pay(&sale, order, from_vault > 0 && from_vault >= in_vault)?;
        ensure!(from_vault <= in_vault, WicketError::SoldOut);

        let mut ticket = ticket_account.load_mut()?;
        ticket.preloaded -= from_ticket;
        ticket.filled = ticket.bought;
        ticket.released = ticket.bought;
        if from_ticket > 0 {
            ticket.require_tokens(&ticket_account.key(), &self.ticket_tokens)?;
            mover.pay(&self.ticket_tokens, &self.buyer_tokens, buyer.key, from_ticket)?;
        }
        match &self.vault {
            Some(vault) => mover.pay(vault, &self.buyer_tokens, buyer.key, from_vault),
            None => Ok(()),
        }
    }
}
