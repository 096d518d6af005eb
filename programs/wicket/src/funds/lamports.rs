//! Moves of SOL.
//!
//! An instruction makes direct moves out of the program's own accounts after its last call to another program: the runtime checks at each call that
//! lamports balance, and sees only the changes to accounts that the call names.

use anchor_lang::{
    prelude::*,
    solana_program::{instruction::Instruction, program::invoke_signed},
    system_program,
};

use crate::state::Ledger;

const SYSTEM_TRANSFER: u8 = 2;

/// From a system account that has signed, or that `seeds` sign for. The instruction is built in place, which spares
/// every purchase the library's general encoder.
pub fn send_lamports<'info>(
    from: &AccountInfo<'info>,
    to: &AccountInfo<'info>,
    lamports: u64,
    seeds: &[&[&[u8]]],
) -> Result<()> {
    let mut data = vec![SYSTEM_TRANSFER, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    data[4..].copy_from_slice(&lamports.to_le_bytes());
    let accounts = vec![AccountMeta::new(*from.key, true), AccountMeta::new(*to.key, false)];
    let instruction = Instruction { program_id: system_program::ID, accounts, data };
    Ok(invoke_signed(&instruction, &[from.clone(), to.clone()], seeds)?)
}

/// Directly, out of one of the program's own accounts.
pub fn move_lamports(from: &AccountInfo, to: &AccountInfo, lamports: u64) -> Result<()> {
    from.sub_lamports(lamports)?;
    to.add_lamports(lamports)?;
    Ok(())
}

/// What an account lacks to be exempt from rent. The runtime refuses a smaller payment to it.
pub fn rent_shortfall(account: &AccountInfo) -> Result<u64> {
    Ok(Rent::get()?.minimum_balance(account.data_len()).saturating_sub(account.lamports()))
}

/// Takes proceeds out of a ticket. They wait in the ledger until `pay_held_proceeds`.
pub fn hold_proceeds(ticket: &AccountInfo, ledger: &AccountLoader<Ledger>, lamports: u64) -> Result<()> {
    ledger.load_mut()?.held_proceeds += lamports;
    move_lamports(ticket, ledger.as_ref(), lamports)
}

/// Pays the treasury, unless it is empty and the proceeds are still too few to open its account.
pub fn pay_held_proceeds(ledger: &AccountLoader<Ledger>, treasury: &AccountInfo) -> Result<()> {
    let held = ledger.load()?.held_proceeds;
    if held == 0 || held < rent_shortfall(treasury)? {
        return Ok(());
    }
    ledger.load_mut()?.held_proceeds = 0;
    move_lamports(ledger.as_ref(), treasury, held)
}
