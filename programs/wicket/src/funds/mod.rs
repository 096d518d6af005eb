//! Everything that moves tokens, lamports or rent.

mod custody;
mod funder;
mod lamports;
mod mover;

pub use custody::*;
pub use funder::*;
pub use lamports::*;
pub use mover::*;
