//! No process of a checker outlives a run, however the run ends.
#![cfg(target_os = "linux")]

use std::process::{Child, Stdio};
use std::time::Duration;
use std::{fs, io, thread};

use rustix::process::{Pid, Signal, kill_process};

use crate::mock::Mock;

/// A child, an orphan, and the checker itself, none of which heeds a polite signal.
const IN_THE_GROUP: &str = "
trap '' HUP INT TERM
sleep 600 & echo $! >> pids
(sleep 600 & echo $! >> pids)
echo $$ >> pids
";
/// An orphan in a session of its own, with a child.
const ESCAPED: &str = "setsid sh -c 'sleep 600 & echo $! >> pids; echo $$ >> pids'\n";

fn survivors(mock: &Mock) -> Vec<String> {
    let pids = mock.read("pids");
    assert!(pids.lines().count() >= 3, "the checker did not run");
    let is_alive =
        |pid: &&str| fs::read_to_string(format!("/proc/{pid}/stat")).is_ok_and(|stat| !stat.contains(") Z "));
    pids.lines().filter(is_alive).map(str::to_owned).collect()
}

fn eventually(holds: impl Fn() -> bool) -> bool {
    (0..3000).any(|_| {
        thread::sleep(Duration::from_millis(10));
        holds()
    })
}

fn start_until_it_hangs(family: &str) -> (Mock, Child) {
    let mock = Mock::new(&format!("{family}read -r line; echo yes > hanging; wait"));
    let child = mock.command(&["--junit", "report.xml"]).stdout(Stdio::null()).spawn().unwrap();
    assert!(eventually(|| mock.path("hanging").exists()));
    (mock, child)
}

#[test]
fn after_a_normal_end_or_crashes() {
    for (action, code) in [("right", 0), ("exit 1", 1)] {
        let mock = Mock::new(&format!("{IN_THE_GROUP}{ESCAPED}while read -r line; do {action}; done"));
        assert_eq!(mock.validate(&[]).code, Some(code));
        assert_eq!(survivors(&mock), [""; 0]);
    }
}

#[test]
fn after_a_checker_that_will_not_exit() {
    let mock = Mock::new(&format!("{IN_THE_GROUP}{ESCAPED}while read -r line; do right; done; wait"));
    assert_eq!(mock.validate(&[]).code, Some(0));
    assert_eq!(survivors(&mock), [""; 0]);
}

#[test]
fn after_an_interrupt() {
    for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
        let (mock, mut child) = start_until_it_hangs(&format!("{IN_THE_GROUP}{ESCAPED}"));
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(130));
        assert_eq!(survivors(&mock), [""; 0]);
        assert!(!mock.path("report.xml").exists());
    }
}

#[test]
fn after_we_are_killed() {
    let (mock, mut child) = start_until_it_hangs(IN_THE_GROUP);
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(eventually(|| survivors(&mock).is_empty()));
}

#[test]
fn after_our_output_is_closed() {
    let validate = ["validate", "--checker", "sh checker.sh", "cases.yaml"];
    for args in [&validate[..], &["hunt", "--checker", "sh checker.sh", "--classical", "--count", "9"]] {
        let mock = Mock::new(&format!(r#"{IN_THE_GROUP}{ESCAPED}while read -r _; do echo '{{"error": "no"}}'; done"#));
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let output = mock.qctmc(args).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(141), &b""[..]));
        assert_eq!(survivors(&mock), [""; 0]);
    }
}

#[test]
fn a_child_that_the_shell_left_us_is_spared() {
    let mock = Mock::always("right");
    let script = r#"sleep 600 > /dev/null 2>&1 & echo $! > bystander
        exec "$0" validate --checker 'sh checker.sh' cases.yaml"#;
    let mut shell = std::process::Command::new("sh");
    let output = shell.args(["-c", script, crate::mock::QCTMC]).current_dir(mock.path("")).output().unwrap();
    assert!(output.status.success());
    let bystander = Pid::from_raw(mock.read("bystander").trim().parse().unwrap()).unwrap();
    kill_process(bystander, Signal::KILL).expect("the bystander is still there");
}
