use anchor_lang::prelude::*;
use anchor_spl::token_2022::spl_token_2022::{
    extension::{
        default_account_state::DefaultAccountState, pausable::PausableConfig, transfer_fee::TransferFeeConfig,
        BaseStateWithExtensions, ExtensionType, StateWithExtensions,
    },
    state::{Account as TokenAccount, AccountState, Mint},
};

use super::Fee;
use crate::errors::WicketError;

/// What the sale needs to know of a mint, read once when the sale is created. All zeroes for SOL.
#[zero_copy]
pub struct TokenKind {
    pub mint: Pubkey,
    pub program: Pubkey,
    /// Bytes of a token account with the extensions that this mint requires.
    pub account_size: u32,
    pub decimals: u8,
    /// 1 when the mint has the transfer fee extension, even at a rate of zero, which can be raised.
    pub has_fee: u8,
    pub padding: [u8; 2],
}

impl TokenKind {
    /// Refuses mints whose transfers could fail or run foreign code, and extensions that it does not know.
    pub fn read(mint: &AccountInfo) -> Result<Self> {
        let data = mint.try_borrow_data()?;
        let state = StateWithExtensions::<Mint>::unpack(&data)?;
        let extensions = state.get_extension_types().map_err(|_| WicketError::UnknownExtensionMint.refusal())?;
        ensure!(!extensions.contains(&ExtensionType::NonTransferable), WicketError::NonTransferableMint);
        ensure!(!extensions.contains(&ExtensionType::TransferHook), WicketError::TransferHookMint);
        ensure!(!freezes_by_default(mint)?, WicketError::FrozenByDefaultMint);
        let required = ExtensionType::get_required_init_account_extensions(&extensions);
        Ok(Self {
            account_size: ExtensionType::try_calculate_account_len::<TokenAccount>(&required)? as u32,
            ..Self::of_any(mint)?
        })
    }

    /// Enough to send and close an account that exists, whatever the mint's rules.
    pub fn of_any(mint: &AccountInfo) -> Result<Self> {
        let data = mint.try_borrow_data()?;
        let state = StateWithExtensions::<Mint>::unpack(&data)?;
        Ok(Self {
            mint: mint.key(),
            program: *mint.owner,
            account_size: 0,
            decimals: state.base.decimals,
            has_fee: state.get_extension::<TransferFeeConfig>().is_ok().into(),
            padding: [0; 2],
        })
    }

    /// A classic token can be neither paused nor made again. The two token programs differ in their last byte, and
    /// every purchase asks.
    #[inline(always)]
    pub fn is_classic(&self) -> bool {
        self.program.as_array()[31] == anchor_spl::token::ID.as_array()[31]
    }

    /// The mint has been closed and made again with rules that `read` did not see.
    pub fn is_remade(&self, mint: &AccountInfo) -> Result<bool> {
        let data = mint.try_borrow_data()?;
        // A closed mint has no supply, so there is nothing to move.
        let Ok(state) = StateWithExtensions::<Mint>::unpack(&data) else { return Ok(false) };
        let Ok(extensions) = state.get_extension_types() else { return Ok(true) };
        Ok(*mint.owner != self.program
            || state.base.decimals != self.decimals
            || extensions.iter().any(|extension| match extension {
                ExtensionType::TransferHook | ExtensionType::NonTransferable => true,
                ExtensionType::TransferFeeConfig => self.has_fee == 0,
                _ => false,
            }))
    }

    /// The token is paused or has been made again.
    pub fn is_halted(&self, mint: &AccountInfo) -> Result<bool> {
        if self.is_classic() {
            return Ok(false);
        }
        let data = mint.try_borrow_data()?;
        let is_paused = StateWithExtensions::<Mint>::unpack(&data)
            .is_ok_and(|state| state.get_extension::<PausableConfig>().is_ok_and(|config| config.paused.into()));
        Ok(is_paused || self.is_remade(mint)?)
    }

    /// This epoch's transfer fee.
    pub fn fee(&self, mint: &AccountInfo) -> Result<Fee> {
        if self.has_fee == 0 {
            return Ok(Fee::NONE);
        }
        let data = mint.try_borrow_data()?;
        let Ok(state) = StateWithExtensions::<Mint>::unpack(&data) else { return Ok(Fee::NONE) };
        let Ok(config) = state.get_extension::<TransferFeeConfig>() else { return Ok(Fee::NONE) };
        let fee = config.get_epoch_fee(Clock::get()?.epoch);
        Ok(Fee { bps: fee.transfer_fee_basis_points.into(), maximum: fee.maximum_fee.into() })
    }

    pub fn is_sol(&self) -> bool {
        self.account_size == 0
    }
}

const _: () = assert!(anchor_spl::token::ID.as_array()[31] != anchor_spl::token_2022::ID.as_array()[31]);

/// New accounts of the mint begin frozen.
pub fn freezes_by_default(mint: &AccountInfo) -> Result<bool> {
    let data = mint.try_borrow_data()?;
    Ok(StateWithExtensions::<Mint>::unpack(&data).is_ok_and(|state| {
        state
            .get_extension::<DefaultAccountState>()
            .is_ok_and(|default| default.state == u8::from(AccountState::Frozen))
    }))
}
