use anchor_lang::prelude::*;
use anchor_spl::{
    associated_token::{self, AssociatedToken},
    token_2022::{
        spl_token_2022::{extension::ExtensionType, instruction::AuthorityType, state::Mint},
        Token2022,
    },
    token_interface as token,
};

use crate::{addresses, errors::WicketError, funds::*, state::*};

const SYMBOL: &str = "BADGE";
/// The metadata extension without its three strings: a header, two keys and four lengths.
const METADATA_BYTES: usize = 4 + 2 * 32 + 4 * 4;

#[derive(Accounts)]
pub struct BadgeClaim<'info> {
    #[account(mut)]
    pub buyer: Signer<'info>,
    pub sale: AccountLoader<'info, Sale>,
    #[account(mut, has_one = sale @ WicketError::ForeignTicket, has_one = buyer @ WicketError::NotTicketOwner)]
    pub ticket: AccountLoader<'info, Ticket>,
    /// CHECK: created here, at the address of the ticket and the sale's first slot.
    #[account(mut)]
    pub badge: UncheckedAccount<'info>,
    /// CHECK: by the associated token program, which creates it.
    #[account(mut)]
    pub buyer_badge: UncheckedAccount<'info>,
    pub token_program: Program<'info, Token2022>,
    pub associated_token_program: Program<'info, AssociatedToken>,
    pub system_program: Program<'info, System>,
}

impl BadgeClaim<'_> {
    pub fn claim(&self) -> Result<()> {
        let (sale, mut ticket) = (self.sale.load()?, self.ticket.load_mut()?);
        ensure!(sale.badges_are_claimable(Clock::get()?.unix_timestamp), WicketError::BadgesClosed);
        ensure!(ticket.filled > 0, WicketError::BadgeNotEarned);
        ensure!(ticket.badge_claimed == 0, WicketError::BadgeClaimed);
        ticket.badge_claimed = 1;

        let (name, uri) = sale.badges.name_and_uri(ticket.spent(&sale));
        self.create_mint(&sale, METADATA_BYTES + name.len() + SYMBOL.len() + uri.len())?;
        self.describe(&sale, name, uri)?;
        self.mint_the_only_one(&sale)
    }

    fn create_mint(&self, sale: &Sale, metadata_size: usize) -> Result<()> {
        let program = Token2022::id();
        let extensions = [ExtensionType::NonTransferable, ExtensionType::MetadataPointer];
        let size = ExtensionType::try_calculate_account_len::<Mint>(&extensions)?;
        let seeds = [addresses::BADGE, self.ticket.as_ref().key.as_ref(), &sale.created_slot.to_le_bytes()];
        let funder = Funder::wallet(&self.buyer)?;
        funder.create(&self.badge, &seeds, size, &program)?;
        funder.pay_rent(&self.badge, size + metadata_size)?;

        let mint = || self.badge.to_account_info();
        let token_program_id = || self.token_program.to_account_info();
        let accounts = token::NonTransferableMintInitialize { token_program_id: token_program_id(), mint: mint() };
        token::non_transferable_mint_initialize(CpiContext::new(program, accounts))?;
        let accounts = token::MetadataPointerInitialize { token_program_id: token_program_id(), mint: mint() };
        token::metadata_pointer_initialize(CpiContext::new(program, accounts), None, Some(self.badge.key()))?;
        let context = CpiContext::new(program, token::InitializeMint2 { mint: mint() });
        token::initialize_mint2(context, 0, &self.sale.key(), None)
    }

    /// The sale is the update authority, and no instruction uses that power.
    fn describe(&self, sale: &Sale, name: String, uri: String) -> Result<()> {
        let accounts = token::TokenMetadataInitialize {
            program_id: self.token_program.to_account_info(),
            metadata: self.badge.to_account_info(),
            update_authority: self.sale.to_account_info(),
            mint_authority: self.sale.to_account_info(),
            mint: self.badge.to_account_info(),
        };
        let seeds: &[&[&[u8]]] = &[&sale.signer_seeds()];
        let context = CpiContext::new_with_signer(Token2022::id(), accounts, seeds);
        token::token_metadata_initialize(context, name, SYMBOL.into(), uri)
    }

    fn mint_the_only_one(&self, sale: &Sale) -> Result<()> {
        let accounts = associated_token::Create {
            payer: self.buyer.to_account_info(),
            associated_token: self.buyer_badge.to_account_info(),
            authority: self.buyer.to_account_info(),
            mint: self.badge.to_account_info(),
            system_program: self.system_program.to_account_info(),
            token_program: self.token_program.to_account_info(),
        };
        associated_token::create(CpiContext::new(AssociatedToken::id(), accounts))?;

        let seeds: &[&[&[u8]]] = &[&sale.signer_seeds()];
        let (mint, authority) = (self.badge.to_account_info(), self.sale.to_account_info());
        let accounts =
            token::MintTo { mint: mint.clone(), to: self.buyer_badge.to_account_info(), authority: authority.clone() };
        token::mint_to(CpiContext::new_with_signer(Token2022::id(), accounts, seeds), 1)?;
        let accounts = token::SetAuthority { current_authority: authority, account_or_mint: mint };
        token::set_authority(
            CpiContext::new_with_signer(Token2022::id(), accounts, seeds),
            AuthorityType::MintTokens,
            None,
        )
    }
}
