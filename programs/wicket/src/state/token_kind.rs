use anchor_lang::prelude::*;
use anchor_spl::token_2022::spl_token_2022::{
    extension::{
        default_account_state::DefaultAccountState, pausable::PausableConfig, transfer_fee::TransferFeeConfig,
        transfer_hook::TransferHook, BaseStateWithExtensions, ExtensionType, StateWithExtensions,
    },
    state::{Account as TokenAccount, AccountState, Mint},
};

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
        let extensions = state.get_extension_types()?;
        ensure!(!extensions.contains(&ExtensionType::NonTransferable), WicketError::NonTransferableMint);
        ensure!(!extensions.contains(&ExtensionType::TransferHook), WicketError::TransferHookMint);
        if let Ok(default) = state.get_extension::<DefaultAccountState>() {
            ensure!(default.state != u8::from(AccountState::Frozen), WicketError::FrozenByDefaultMint);
        }
        let required = ExtensionType::get_required_init_account_extensions(&extensions);
        Ok(Self {
            mint: mint.key(),
            program: *mint.owner,
            account_size: ExtensionType::try_calculate_account_len::<TokenAccount>(&required)? as u32,
            decimals: state.base.decimals,
            has_fee: extensions.contains(&ExtensionType::TransferFeeConfig).into(),
            padding: [0; 2],
        })
    }

    /// The token is paused, or its mint has been closed and made again with rules that `read` did not see.
    /// The classic token program allows neither.
    pub fn is_halted(&self, mint: &AccountInfo) -> Result<bool> {
        if self.program != anchor_spl::token_2022::ID {
            return Ok(false);
        }
        let data = mint.try_borrow_data()?;
        // A closed mint has no supply, so there is nothing to halt.
        let Ok(state) = StateWithExtensions::<Mint>::unpack(&data) else { return Ok(false) };
        Ok(state.get_extension::<PausableConfig>().is_ok_and(|config| config.paused.into())
            || state.base.decimals != self.decimals
            || state.get_extension::<TransferHook>().is_ok()
            || (self.has_fee == 0 && state.get_extension::<TransferFeeConfig>().is_ok()))
    }

    pub fn is_sol(&self) -> bool {
        self.account_size == 0
    }
}
