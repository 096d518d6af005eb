use anchor_lang::prelude::*;

use crate::{addresses, errors::WicketError, funds::*, state::*};

#[derive(AnchorSerialize, AnchorDeserialize, Clone, Copy)]
pub struct TicketEntry {
    pub buyer: Pubkey,
    pub tier: u8,
    /// A personal limit in base units, from the tier's minimum to its limit.
    pub limit: Option<u64>,
}

/// The accounts that every new ticket needs.
#[derive(Accounts)]
pub struct TicketOffice<'info> {
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::WrongAccount)]
    pub ledger: AccountLoader<'info, Ledger>,
    pub payment_token: PaymentToken<'info>,
    pub system_program: Program<'info, System>,
}

impl<'info> TicketOffice<'info> {
    fn issue(
        &self,
        funder: &Funder<'_, 'info>,
        entry: &TicketEntry,
        self_registered: bool,
        account: &AccountInfo<'info>,
        payment: Option<&AccountInfo<'info>>,
    ) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let sale = self.sale.load()?;
        let tier = sale.tier(entry.tier)?;
        sale.schedule.require_not_ended(now)?;
        ensure!(!tier.has_closed(now), WicketError::TierClosed);
        ensure!(*account.owner != crate::ID, WicketError::AlreadyRegistered);
        let limits = tier.minimum.max(1)..=tier.limit;
        ensure!(entry.limit.is_none_or(|limit| limits.contains(&limit)), WicketError::BadLimit);
        self.ledger.load_mut()?.take_seat(&sale, entry.tier)?;

        let mut ticket = Ticket {
            sale: self.sale.key(),
            buyer: entry.buyer,
            limit: entry.limit.unwrap_or(0),
            version: VERSION,
            tier: entry.tier,
            self_registered: self_registered.into(),
            ..bytemuck::Zeroable::zeroed()
        };
        funder.create_state::<Ticket>(account, &[addresses::TICKET, ticket.sale.as_ref(), ticket.buyer.as_ref()])?;
        if let Some(mover) = self.payment_token.mover(&self.sale, &sale)? {
            let payment = payment.ok_or(WicketError::WrongAccount)?;
            ticket.payment_bump = mover.open(funder, payment, addresses::PAYMENT, account.key)?;
        }
        write_state(account, &ticket)
    }
}

/// Remaining accounts, for each entry: the ticket and, with an SPL payment token, its payment account.
#[derive(Accounts)]
pub struct TicketAdd<'info> {
    #[account(mut)]
    pub authority: Signer<'info>,
    /// CHECK: by `Funder::budget`, when the operator signs.
    #[account(mut)]
    pub budget: UncheckedAccount<'info>,
    pub office: TicketOffice<'info>,
}

impl<'info> TicketAdd<'info> {
    pub fn add(&self, entries: &[TicketEntry], accounts: &[AccountInfo<'info>]) -> Result<()> {
        let sale = self.office.sale.load()?;
        let funder = Funder::for_authority(&self.authority, &self.budget, self.office.sale.as_ref().key, &sale)?;
        let rows = accounts.chunks_exact(if sale.payment.is_sol() { 1 } else { 2 });
        ensure!(rows.len() >= entries.len(), WicketError::WrongAccount);
        entries
            .iter()
            .zip(rows)
            .try_for_each(|(entry, row)| self.office.issue(&funder, entry, false, &row[0], row.get(1)))
    }
}

#[derive(Accounts)]
pub struct TicketRegister<'info> {
    #[account(mut)]
    pub buyer: Signer<'info>,
    /// CHECK: created here, at the address of the sale and the buyer.
    #[account(mut)]
    pub ticket: UncheckedAccount<'info>,
    /// CHECK: created here, at the address of the ticket.
    #[account(mut)]
    pub ticket_payment: Option<UncheckedAccount<'info>>,
    pub office: TicketOffice<'info>,
}

impl TicketRegister<'_> {
    pub fn register(&self) -> Result<()> {
        let now = Clock::get()?.unix_timestamp;
        let sale = self.office.sale.load()?;
        sale.require_registration_open(now)?;
        let entry = TicketEntry { buyer: self.buyer.key(), tier: sale.public_tier, limit: None };
        self.office.issue(&Funder::wallet(&self.buyer)?, &entry, true, &self.ticket, self.ticket_payment.as_deref())
    }
}
