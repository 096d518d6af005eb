mod badges;
mod fee;
mod ledger;
mod outcome;
mod price;
mod sale;
mod schedule;
mod text;
mod ticket;
mod tier;
mod token_kind;
mod vesting;

pub use badges::*;
pub use fee::*;
pub use ledger::*;
pub use outcome::*;
pub use price::*;
pub use sale::*;
pub use schedule::*;
pub use ticket::*;
pub use tier::*;
pub use token_kind::*;
pub use vesting::*;

/// The layout version that new accounts carry. Later fields take spare bytes, where zero means "as before".
/// docs/compatibility.md says what the spare bytes are set aside for.
pub const VERSION: u8 = 1;

const _: () = assert!(size_of::<Sale>() == 1080 && size_of::<Ledger>() == 280 && size_of::<Ticket>() == 152);
