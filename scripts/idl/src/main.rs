//! Prints the IDL of the Anchor program in the directory given as the only argument.

use anchor_lang_idl::build::IdlBuilder;
use anyhow::{Context, Result};

fn main() -> Result<()> {
    let directory = std::env::args().nth(1).context("usage: print-idl <program directory>")?;
    let idl =
        IdlBuilder::new().program_path(directory.into()).cargo_args(vec!["--locked".into(), "--lib".into()]).build()?;
    println!("{}", serde_json::to_string_pretty(&idl)?);
    Ok(())
}
