use anchor_lang::prelude::*;

use super::ticket_batch::{ticket_rows, Row};
use crate::{errors::WicketError, funds::*, state::*};

/// What sweeping, removing and unregistering have in common.
///
/// Remaining accounts, for each ticket: the ticket, its token account, whoever paid its rent and, with an SPL
/// payment token, its payment account.
#[derive(Accounts)]
pub struct TicketClosing<'info> {
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
    pub custody: Custody<'info>,
    pub payment_token: PaymentToken<'info>,
    /// CHECK: by `Mover::pay`, when a payment account holds anything.
    #[account(mut)]
    pub treasury_payment: Option<UncheckedAccount<'info>>,
}

const TOKENS: usize = 0;
const RENT_PAYER: usize = 1;
const PAYMENT: usize = 2;

impl<'info> TicketClosing<'info> {
    pub fn rows(&self, sale: &Sale, accounts: &'info [AccountInfo<'info>]) -> Result<Vec<Row<'info>>> {
        let rows = ticket_rows(accounts, if sale.payment.is_sol() { 3 } else { 4 }, &self.sale.key())?;
        for (ticket, row) in &rows {
            ensure!(row[RENT_PAYER].key == ticket.load()?.rent_payer(sale), WicketError::WrongAccount);
        }
        Ok(rows)
    }

    /// Returns the preload and any gift to the vault, and closes the ticket's token account.
    /// `false` when the issuer has frozen either account or paused the token.
    ///
    /// The seller's side pays for that account even when the buyer paid for the ticket: then its rent goes to
    /// `for_seller`, an account that only the seller can get it from.
    pub fn unload(&self, sale: &Sale, (account, row): &Row<'info>, for_seller: &AccountInfo<'info>) -> Result<bool> {
        let mut ticket = account.load_mut()?;
        if ticket.has_tokens == 0 {
            return Ok(true);
        }
        let (tokens, vault) = (&row[TOKENS], &self.custody.vault);
        ticket.require_tokens(&account.key(), tokens)?;
        let mover = self.custody.mover(&self.sale, sale)?;
        let holding = mover.holding(tokens)?;
        if holding.amount > 0 && (mover.is_blocked(&holding)? || mover.is_blocked(&mover.holding(vault)?)?) {
            return Ok(false);
        }
        mover.shift(tokens, vault, holding.amount)?;
        mover.close(tokens, if ticket.self_registered != 0 { for_seller } else { &row[RENT_PAYER] })?;
        ticket.has_tokens = 0;
        ticket.preloaded = 0;
        Ok(true)
    }

    /// Sends all that the ticket's payment account holds to the treasury, and closes the account if asked.
    /// `false` when the issuer has frozen it or paused the token.
    ///
    /// A buyer who `leaves` may take gifts instead, so that leaving never depends on the treasury's account.
    pub fn drain_payment(&self, sale: &Sale, (account, row): &Row<'info>, close: bool, leaves: bool) -> Result<bool> {
        let Some(mover) = self.payment_token.mover(&self.sale, sale)? else { return Ok(true) };
        let mover = mover.with_memo(&self.custody.memo_program);
        let (mut ticket, payment) = (account.load_mut()?, &row[PAYMENT]);
        ticket.require_payment(&account.key(), payment)?;
        // `ticket_reopen` may have closed it.
        let Some(holding) = mover.holding_of(payment, &self.sale.key())? else { return Ok(true) };
        if holding.amount > 0 {
            if mover.is_blocked(&holding)? {
                return Ok(false);
            }
            let to = required(&self.treasury_payment)?;
            let takes_gifts = leaves && ticket.proceeds_wait == 0 && mover.holding(to)?.owner == ticket.buyer;
            mover.pay(payment, to, if takes_gifts { &ticket.buyer } else { &sale.treasury }, holding.amount)?;
        }
        ticket.proceeds_wait = 0;
        if close {
            mover.close(payment, &row[RENT_PAYER])?;
        }
        Ok(true)
    }

    /// Moves lamports directly, so it comes after every call to another program.
    pub fn close_ticket(&self, (account, row): &Row<'info>) -> Result<()> {
        close_ticket(account, &self.ledger, &row[RENT_PAYER])
    }
}
