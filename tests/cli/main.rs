//! The `qctmc` command, run as a user runs it.
#![cfg(all(unix, feature = "oracle"))]

mod bounds;
mod check;
mod curves;
#[cfg(target_os = "linux")]
mod cut_short;
mod digits;
mod errors;
mod examples;
mod generate;
mod limits;
mod manual;
mod measures;
mod paper;
mod sources;
mod sweep;
mod wide;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const QCTMC: &str = env!("CARGO_BIN_EXE_qctmc");

/// `a` decays to `b` at rate 1.
const DECAY: &str = "model: {states: [a, b], let: {g: 1}, jumps: [{from: a, to: b, rate: g}], initial: {a: 1}}\n";

/// A scratch folder, in which `qctmc` is on the path and the project's cases and examples are in reach.
struct Shell(TempDir);

struct Ran {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Shell {
    fn new() -> Shell {
        let folder = tempfile::tempdir().unwrap();
        for name in ["spec", "examples", "tests"] {
            std::os::unix::fs::symlink(Path::new(ROOT).join(name), folder.path().join(name)).unwrap();
        }
        Shell(folder)
    }

    fn with(name: &str, text: &str) -> Shell {
        let shell = Shell::new();
        shell.write(name, text);
        shell
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn run(&self, line: &str) -> Ran {
        let path = format!("{}:{}", Path::new(QCTMC).parent().unwrap().display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("sh");
        let output =
            command.args(["-c", line]).env("PATH", path).current_dir(&self.0).stdin(Stdio::null()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let ran = Ran {
            status: output.status.code().unwrap_or(-1),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        };
        assert!(!ran.stderr.contains("panicked"), "{line}\n{}", ran.stderr);
        ran
    }
}

impl Ran {
    #[track_caller]
    fn exits(self, status: i32) -> Ran {
        assert_eq!(self.status, status, "{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    fn says(self, words: &str) -> Ran {
        assert!(
            self.stdout.contains(words) || self.stderr.contains(words),
            "no `{words}` in\n{}{}",
            self.stdout,
            self.stderr
        );
        self
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }

    fn results(&self) -> Vec<Value> {
        self.json()["results"].as_array().unwrap().clone()
    }
}

/// A JSON number, or a decimal in a string.
fn number(value: &Value) -> f64 {
    value.as_f64().or_else(|| value.as_str()?.parse().ok()).unwrap_or_else(|| panic!("{value} is no number"))
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
}

fn snapshot(name: &str, text: &str) {
    insta::with_settings!({snapshot_path => Path::new(ROOT).join("snapshots"), prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(name, text);
    });
}
