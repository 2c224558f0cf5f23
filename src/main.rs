//! The `qctmc` command.

fn main() {}
