use anchor_lang::{
    prelude::*,
    solana_program::{instruction::Instruction, program::invoke_signed},
};
use anchor_spl::{
    memo::{self, Memo},
    token_2022::spl_token_2022::{
        extension::{
            transfer_fee::{TransferFeeAmount, TransferFeeConfig},
            BaseStateWithExtensions, StateWithExtensions,
        },
        state::{Account as TokenAccount, AccountState, Mint},
    },
    token_interface,
};

use super::Funder;
use crate::{
    errors::WicketError,
    state::{Fee, Sale, TokenKind},
};

const TRANSFER_CHECKED: u8 = 12;
// Both token programs begin an account with the same fields.
const MINT: std::ops::Range<usize> = 0..32;
const OWNER: std::ops::Range<usize> = 32..64;
const AMOUNT: std::ops::Range<usize> = 64..72;
const STATE: usize = 108;

/// The part of a token account that the program reads.
pub struct Holding {
    pub owner: Pubkey,
    pub amount: u64,
    pub is_frozen: bool,
}

/// Moves one of the sale's two tokens. The sale is the authority of the vault and of every ticket's accounts,
/// so a caller must have checked which of those it passes.
pub struct Mover<'a, 'info> {
    kind: &'a TokenKind,
    mint: &'a AccountInfo<'info>,
    program: &'a AccountInfo<'info>,
    authority: &'a AccountInfo<'info>,
    sale: &'a Sale,
    memo: Option<&'a AccountInfo<'info>>,
}

impl<'a, 'info> Mover<'a, 'info> {
    pub fn new(
        kind: &'a TokenKind,
        mint: &'a AccountInfo<'info>,
        program: &'a AccountInfo<'info>,
        authority: &'a AccountInfo<'info>,
        sale: &'a Sale,
    ) -> Result<Self> {
        ensure!(*mint.key == kind.mint && *program.key == kind.program, WicketError::WrongAccount);
        Ok(Self { kind, mint, program, authority, sale, memo: None })
    }

    pub fn with_memo(self, memo: &'a Option<Program<'info, Memo>>) -> Self {
        Self { memo: memo.as_deref(), ..self }
    }

    pub fn holding(&self, account: &AccountInfo) -> Result<Holding> {
        let data = account.try_borrow_data()?;
        ensure!(
            *account.owner == self.kind.program && data.len() > STATE && data[MINT] == self.kind.mint.to_bytes(),
            WicketError::WrongRecipient
        );
        Ok(Holding {
            owner: bytemuck::pod_read_unaligned(&data[OWNER]),
            amount: bytemuck::pod_read_unaligned(&data[AMOUNT]),
            is_frozen: data[STATE] == AccountState::Frozen as u8,
        })
    }

    /// `None` where there is no token account. One of another owner is refused.
    pub fn holding_of(&self, account: &AccountInfo, owner: &Pubkey) -> Result<Option<Holding>> {
        if *account.owner != self.kind.program {
            return Ok(None);
        }
        let holding = self.holding(account)?;
        ensure!(holding.owner == *owner, WicketError::WrongRecipient);
        Ok(Some(holding))
    }

    pub fn fee(&self) -> Result<Fee> {
        self.kind.fee(self.mint)
    }

    #[inline(always)]
    pub fn require_same_mint(&self) -> Result<()> {
        ensure!(self.kind.is_classic() || !self.kind.is_remade(self.mint)?, WicketError::MintRemade);
        Ok(())
    }

    /// The issuer has frozen the account, or halted the whole token.
    pub fn is_blocked(&self, holding: &Holding) -> Result<bool> {
        Ok(holding.is_frozen || self.kind.is_halted(self.mint)?)
    }

    /// From an account of `owner`, who has signed, into one of the sale's.
    pub fn collect(
        &self,
        from: &AccountInfo<'info>,
        owner: &AccountInfo<'info>,
        to: &AccountInfo<'info>,
        amount: u64,
    ) -> Result<()> {
        self.require_same_mint()?;
        self.transfer([from.clone(), self.mint.clone(), to.clone(), owner.clone()], amount, &[])
    }

    /// Between two accounts of the sale.
    pub fn shift(&self, from: &AccountInfo<'info>, to: &AccountInfo<'info>, amount: u64) -> Result<()> {
        let accounts = [from.clone(), self.mint.clone(), to.clone(), self.authority.clone()];
        self.transfer(accounts, amount, &[&self.sale.signer_seeds()])
    }

    /// From an account of the sale to any token account of `owner`. With nothing to pay, `to` need not exist.
    pub fn pay(&self, from: &AccountInfo<'info>, to: &AccountInfo<'info>, owner: &Pubkey, amount: u64) -> Result<()> {
        if amount == 0 {
            return Ok(());
        }
        ensure!(self.holding(to)?.owner == *owner, WicketError::WrongRecipient);
        if let Some(program) = self.memo {
            memo::build_memo(CpiContext::new(program.key(), memo::BuildMemo {}), b"Wicket")?;
        }
        self.shift(from, to, amount)
    }

    /// Builds the instruction in place, which spares every purchase the library builder's checks and growing vectors.
    fn transfer(&self, accounts: [AccountInfo<'info>; 4], amount: u64, seeds: &[&[&[u8]]]) -> Result<()> {
        if amount == 0 {
            return Ok(());
        }
        let [from, mint, to, authority] = &accounts;
        let mut data = vec![TRANSFER_CHECKED, 0, 0, 0, 0, 0, 0, 0, 0, self.kind.decimals];
        data[1..9].copy_from_slice(&amount.to_le_bytes());
        let metas = vec![
            AccountMeta::new(*from.key, false),
            AccountMeta::new_readonly(*mint.key, false),
            AccountMeta::new(*to.key, false),
            AccountMeta::new_readonly(*authority.key, true),
        ];
        Ok(invoke_signed(&Instruction { program_id: self.kind.program, accounts: metas, data }, &accounts, seeds)?)
    }

    /// What to send so that `amount` arrives after this epoch's transfer fee.
    pub fn gross(&self, amount: u64) -> Result<u64> {
        if self.kind.has_fee == 0 {
            return Ok(amount);
        }
        let data = self.mint.try_borrow_data()?;
        let mint = StateWithExtensions::<Mint>::unpack(&data)?;
        let Ok(config) = mint.get_extension::<TransferFeeConfig>() else { return Ok(amount) };
        let fee = config.get_epoch_fee(Clock::get()?.epoch);
        fee.calculate_pre_fee_amount(amount).ok_or_else(|| WicketError::VaultTooLow.refusal())
    }

    /// Creates a ticket's token account at the address of `seed` and the ticket, and returns its bump.
    pub fn open(
        &self,
        funder: &Funder<'_, 'info>,
        account: &AccountInfo<'info>,
        seed: &[u8],
        ticket: &Pubkey,
    ) -> Result<u8> {
        let size = self.kind.account_size as usize;
        let bump = funder.create(account, &[seed, ticket.as_ref()], size, &self.kind.program)?;
        let accounts = token_interface::InitializeAccount3 {
            account: account.clone(),
            mint: self.mint.clone(),
            authority: self.authority.clone(),
        };
        token_interface::initialize_account3(CpiContext::new(self.kind.program, accounts))?;
        Ok(bump)
    }

    /// Closes an emptied account of the sale.
    pub fn close(&self, account: &AccountInfo<'info>, rent_to: &AccountInfo<'info>) -> Result<()> {
        if self.withholds_fees(account)? {
            let accounts = token_interface::HarvestWithheldTokensToMint {
                token_program_id: self.program.clone(),
                mint: self.mint.clone(),
            };
            let context = CpiContext::new(self.kind.program, accounts);
            token_interface::harvest_withheld_tokens_to_mint(context, vec![account.clone()])?;
        }
        let accounts = token_interface::CloseAccount {
            account: account.clone(),
            destination: rent_to.clone(),
            authority: self.authority.clone(),
        };
        let seeds = self.sale.signer_seeds();
        token_interface::close_account(CpiContext::new_with_signer(self.kind.program, accounts, &[&seeds]))
    }

    fn withholds_fees(&self, account: &AccountInfo) -> Result<bool> {
        if self.kind.has_fee == 0 {
            return Ok(false);
        }
        let data = account.try_borrow_data()?;
        let state = StateWithExtensions::<TokenAccount>::unpack(&data)?;
        Ok(state.get_extension::<TransferFeeAmount>().is_ok_and(|fees| u64::from(fees.withheld_amount) > 0))
    }
}
