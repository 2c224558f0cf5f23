//! Running the binary.

use std::ffi::OsStr;
use std::process::Command;

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

pub fn qctmc(arguments: &[&dyn AsRef<OsStr>]) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_qctmc")).args(arguments).output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, errors }
}
