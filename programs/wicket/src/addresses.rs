//! The seeds of every address that the program derives.

use anchor_lang::prelude::*;

/// With the seller and the id.
pub const SALE: &[u8] = b"sale";
/// With the sale.
pub const LEDGER: &[u8] = b"ledger";
/// With the sale. A system account, so that any wallet can top it up with a plain transfer.
pub const BUDGET: &[u8] = b"budget";
/// With the sale and the buyer.
pub const TICKET: &[u8] = b"ticket";
/// With the ticket: holds its preload.
pub const TOKENS: &[u8] = b"tokens";
/// With the ticket: holds its payment when that is an SPL token.
pub const PAYMENT: &[u8] = b"payment";
/// With the ticket and the slot in which the sale was created.
pub const BADGE: &[u8] = b"badge";

/// The address for a bump that this program found and stored itself. The curve check, which is most of the
/// price of `create_program_address`, was made then.
pub fn derived(seed: &[u8], parent: &Pubkey, bump: u8) -> Pubkey {
    let parts = [seed, parent.as_ref(), &[bump], crate::ID.as_ref(), b"ProgramDerivedAddress"];
    Pubkey::new_from_array(solana_sha256_hasher::hashv(&parts).to_bytes())
}
