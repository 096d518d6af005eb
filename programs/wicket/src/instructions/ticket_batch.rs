use anchor_lang::prelude::*;

use crate::{errors::WicketError, state::Ticket};

/// A ticket and the accounts that follow it.
pub type Row<'info> = (AccountLoader<'info, Ticket>, &'info [AccountInfo<'info>]);

/// Reads an instruction's remaining accounts as rows of `width`, each beginning with a different ticket of the
/// sale. Accounts too few for another row are references that a client appended.
pub fn ticket_rows<'info>(
    accounts: &'info [AccountInfo<'info>],
    width: usize,
    sale: &Pubkey,
) -> Result<Vec<Row<'info>>> {
    let mut rows: Vec<Row> = Vec::with_capacity(accounts.len() / width);
    for row in accounts.chunks_exact(width) {
        let ticket = AccountLoader::<Ticket>::try_from(&row[0])?;
        ensure!(ticket.load_mut()?.sale == *sale, WicketError::ForeignTicket);
        ensure!(rows.iter().all(|(other, _)| other.key() != ticket.key()), WicketError::DuplicateTicket);
        rows.push((ticket, &row[1..]));
    }
    ensure!(!rows.is_empty(), WicketError::WrongAccount);
    Ok(rows)
}
