//! Moves of SOL.
//!
//! An instruction makes direct moves out of the program's own accounts after its last call to another program: the runtime checks at each call that
//! lamports balance, and sees only the changes to accounts that the call names.

use anchor_lang::{
    prelude::*,
    solana_program::{instruction::Instruction, program::invoke_signed},
    system_program,
};

use crate::state::{Ledger, Ticket};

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
pub fn rent_shortfall(rent: &Rent, account: &AccountInfo) -> u64 {
    shortfall_after(rent, account, 0)
}

/// What an account would lack to be exempt from rent after paying out `lamports`. A ticket lacks anything only
/// when the cluster's rent has risen since it was created, and the runtime would then refuse the payment.
pub fn shortfall_after(rent: &Rent, account: &AccountInfo, lamports: u64) -> u64 {
    rent.minimum_balance(account.data_len()).saturating_add(lamports).saturating_sub(account.lamports())
}

/// The part of its proceeds that a ticket which stays open can give up and still have its rent, and `reserve` more.
/// The rest goes on record as kept.
pub fn spare_proceeds(rent: &Rent, ticket: &AccountLoader<Ticket>, lamports: u64, reserve: u64) -> Result<u64> {
    let kept = shortfall_after(rent, ticket.as_ref(), lamports + reserve).min(lamports);
    if kept > 0 {
        ticket.load_mut()?.kept += u32::try_from(kept).map_err(|_| ProgramError::ArithmeticOverflow)?;
    }
    Ok(lamports - kept)
}

/// Closes a ticket, whose kept proceeds go on to the treasury and whose rent goes back.
pub fn close_ticket<'info>(
    account: &AccountLoader<'info, Ticket>,
    ledger: &AccountLoader<Ledger>,
    rent_payer: &AccountInfo<'info>,
) -> Result<()> {
    let kept = {
        let ticket = account.load()?;
        ledger.load_mut()?.retire(&ticket);
        ticket.kept
    };
    if kept > 0 {
        hold_proceeds(account.as_ref(), ledger, kept.into())?;
    }
    account.close(rent_payer.clone())
}

/// Takes proceeds out of a ticket. They wait in the ledger until `pay_held_proceeds`.
pub fn hold_proceeds(ticket: &AccountInfo, ledger: &AccountLoader<Ledger>, lamports: u64) -> Result<()> {
    ledger.load_mut()?.held_proceeds += lamports;
    move_lamports(ticket, ledger.as_ref(), lamports)
}

/// Pays the treasury, unless it is empty and the proceeds are still too few to open its account.
pub fn pay_held_proceeds(rent: &Rent, ledger: &AccountLoader<Ledger>, treasury: &AccountInfo) -> Result<()> {
    let held = ledger.load()?.held_proceeds;
    if held == 0 || held < rent_shortfall(rent, treasury) {
        return Ok(());
    }
    ledger.load_mut()?.held_proceeds = 0;
    move_lamports(ledger.as_ref(), treasury, held)
}

/// Pays the treasury one ticket's proceeds, by way of the ledger only if any wait there or have to.
pub fn pay_proceeds(
    rent: &Rent,
    ticket: &AccountInfo,
    ledger: &AccountLoader<Ledger>,
    treasury: &AccountInfo,
    lamports: u64,
) -> Result<()> {
    if ledger.load()?.held_proceeds == 0 && lamports >= rent_shortfall(rent, treasury) {
        return move_lamports(ticket, treasury, lamports);
    }
    hold_proceeds(ticket, ledger, lamports)?;
    pay_held_proceeds(rent, ledger, treasury)
}
