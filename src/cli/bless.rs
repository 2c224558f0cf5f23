//! `qctmc bless`.

use super::status::{Error, Outcome};

/// Not available yet.
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Outcome {
    Err(Error::bad_input("this command is not available yet"))
}
