use anchor_lang::prelude::*;
use anchor_spl::{
    associated_token::{self, AssociatedToken},
    token_interface::{Mint, TokenInterface},
};

use super::deposit_into;
use crate::{addresses, errors::WicketError, events::SaleCreated, funds::*, state::*};

#[derive(AnchorSerialize, AnchorDeserialize, Clone)]
pub struct EscrowTerms {
    /// Base units of the payment token, or 0 for none.
    pub soft_cap: u64,
    pub vesting: Option<VestingTerms>,
}

#[derive(AnchorSerialize, AnchorDeserialize, Clone)]
pub struct SaleCreateArgs {
    pub id: u64,
    pub times: TimeChanges,
    pub tiers: Vec<TierTerms>,
    pub public_tier: Option<u8>,
    pub allow_registration: bool,
    /// `None` for instant settlement.
    pub escrow: Option<EscrowTerms>,
    /// Tokens to deposit at once.
    pub deposit: u64,
    /// Lamports to put in the budget.
    pub budget: u64,
}

#[derive(Accounts)]
pub struct SaleCreate<'info> {
    #[account(mut)]
    pub seller: Signer<'info>,
    /// CHECK: created here, at the address of the seller and the id.
    #[account(mut)]
    pub sale: UncheckedAccount<'info>,
    /// CHECK: created here, at the address of the sale.
    #[account(mut)]
    pub ledger: UncheckedAccount<'info>,
    #[account(mut, seeds = [addresses::BUDGET, sale.key().as_ref()], bump)]
    pub budget: SystemAccount<'info>,
    /// CHECK: in `check_treasury`. Writable, because the runtime keeps reserved addresses read-only and those
    /// could never be paid.
    #[account(mut)]
    pub treasury: UncheckedAccount<'info>,
    /// CHECK: any key.
    pub operator: Option<UncheckedAccount<'info>>,
    #[account(mint::token_program = token_program)]
    pub mint: Box<InterfaceAccount<'info, Mint>>,
    /// CHECK: by the associated token program, which creates it.
    #[account(mut)]
    pub vault: UncheckedAccount<'info>,
    /// CHECK: by the token program, when there is a deposit.
    #[account(mut)]
    pub seller_tokens: Option<UncheckedAccount<'info>>,
    pub payment_mint: Option<Box<InterfaceAccount<'info, Mint>>>,
    pub token_program: Interface<'info, TokenInterface>,
    pub associated_token_program: Program<'info, AssociatedToken>,
    pub system_program: Program<'info, System>,
}

impl SaleCreate<'_> {
    pub fn create(&self, args: SaleCreateArgs, bumps: &SaleCreateBumps) -> Result<()> {
        self.check_treasury()?;
        let funder = Funder::wallet(&self.seller)?;
        let mut sale = self.terms(&args)?;
        let seeds = [addresses::SALE, self.seller.key.as_ref(), &args.id.to_le_bytes()];
        sale.bump = funder.create_state::<Sale>(&self.sale, &seeds)?;
        sale.budget_bump = bumps.budget;
        funder.create_state::<Ledger>(&self.ledger, &[addresses::LEDGER, self.sale.key.as_ref()])?;
        funder.send(&self.budget, args.budget)?;
        self.create_vault()?;

        let mut ledger = Ledger { sale: self.sale.key(), version: VERSION, ..bytemuck::Zeroable::zeroed() };
        sale.invariant(&ledger)?;
        if args.deposit > 0 {
            let mint: &AccountInfo = (*self.mint).as_ref();
            let mover = Mover::new(&sale.token, mint, &self.token_program, &self.sale, &sale)?;
            ledger.supply =
                deposit_into(&self.vault, &mover, required(&self.seller_tokens)?, &self.seller, args.deposit)?;
            sale.require_cap_reachable(Some(ledger.supply))?;
        }
        write_state(&self.sale, &*sale)?;
        write_state(&self.ledger, &ledger)?;
        emit!(SaleCreated { sale: self.sale.key(), seller: sale.seller, mint: sale.token.mint });
        Ok(())
    }

    fn check_treasury(&self) -> Result<()> {
        let is_own = [self.sale.key, self.ledger.key, self.budget.key, self.vault.key].contains(&self.treasury.key);
        ensure!(*self.treasury.owner == System::id() && !is_own, WicketError::BadTreasury);
        Ok(())
    }

    fn terms(&self, args: &SaleCreateArgs) -> Result<Box<Sale>> {
        let clock = Clock::get()?;
        let mut sale = Box::new(<Sale as bytemuck::Zeroable>::zeroed());
        sale.version = VERSION;
        sale.revision = 1;
        sale.seller = self.seller.key();
        sale.id = args.id;
        sale.created_slot = clock.slot;
        sale.vault = self.vault.key();
        sale.treasury = self.treasury.key();
        sale.operator = self.operator.as_ref().map(Key::key).unwrap_or_default();
        sale.token = TokenKind::read((*self.mint).as_ref())?;
        Fee { bps: sale.fee_bps, maximum: sale.fee_maximum } = sale.token.fee((*self.mint).as_ref())?;
        if let Some(mint) = &self.payment_mint {
            sale.payment = TokenKind::read((**mint).as_ref())?;
            ensure!(sale.payment.has_fee == 0, WicketError::PaymentMintHasFee);
            ensure!(sale.payment.mint != sale.token.mint, WicketError::PaymentMintIsSaleMint);
        }
        sale.schedule = Schedule::UNSET;
        sale.schedule.amend(&args.times, clock.unix_timestamp)?;
        sale.set_tiers(&args.tiers)?;
        sale.require_windows_within(clock.unix_timestamp)?;
        sale.public_tier = args.public_tier.unwrap_or(NO_TIER);
        sale.allow_registration = args.allow_registration.into();
        sale.escrowed = args.escrow.is_some().into();
        sale.soft_cap = args.escrow.as_ref().map_or(0, |escrow| escrow.soft_cap);
        sale.vesting = Vesting::new(args.escrow.as_ref().and_then(|escrow| escrow.vesting))?;
        Ok(sale)
    }

    /// Anyone can create an associated account, so it may exist already.
    fn create_vault(&self) -> Result<()> {
        let accounts = associated_token::Create {
            payer: self.seller.to_account_info(),
            associated_token: self.vault.to_account_info(),
            authority: self.sale.to_account_info(),
            mint: self.mint.to_account_info(),
            system_program: self.system_program.to_account_info(),
            token_program: self.token_program.to_account_info(),
        };
        associated_token::create_idempotent(CpiContext::new(AssociatedToken::id(), accounts))
    }
}
