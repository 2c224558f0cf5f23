//! However the work ends, the output is complete and holds every finished answer.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;

use crate::{DECAY, QCTMC, Ran, Shell};

/// With these flags the oracle takes minutes on the chain, unless the time is 0.
const SLOW: &str = "--digits 9000 --max-hours 1e6";

fn with_chain() -> Shell {
    let shell = Shell::new();
    shell.run("qctmc generate chain 4 -o chain.yaml").exits(0);
    shell
}

fn document(ran: &Ran) -> Value {
    serde_json::from_str(&ran.stdout).unwrap_or_else(|error| panic!("{error} in {}{}", ran.stdout, ran.stderr))
}

/// A command whose output, with standard error in it, is read as it comes.
struct Running {
    supervisor: Child,
    output: BufReader<std::process::ChildStdout>,
    seen: String,
}

impl Running {
    fn start(shell: &Shell, arguments: &str) -> Running {
        let mut command = Command::new("sh");
        command.args(["-c", &format!("exec \"$0\" {arguments} 2>&1"), QCTMC]).current_dir(&shell.0);
        let mut supervisor = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Running { output: BufReader::new(supervisor.stdout.take().unwrap()), supervisor, seen: String::new() }
    }

    fn until(mut self, words: &str) -> Running {
        while !self.seen.contains(words) {
            assert!(self.output.read_line(&mut self.seen).unwrap() > 0, "no `{words}` in {}", self.seen);
        }
        self
    }

    fn worker(&self) -> Pid {
        let children = fs::read_to_string(format!("/proc/{0}/task/{0}/children", self.supervisor.id())).unwrap();
        Pid::from_raw(children.trim().parse().unwrap()).unwrap()
    }

    /// Signals the worker, and waits for the end.
    fn after(mut self, signal: Signal) -> Ran {
        kill_process(self.worker(), signal).unwrap();
        self.output.read_to_string(&mut self.seen).unwrap();
        let status = self.supervisor.wait().unwrap().code().unwrap_or(-1);
        Ran { status, stdout: self.seen, stderr: String::new() }
    }
}

#[test]
fn a_file_that_never_comes_still_ends_in_a_document() {
    let shell = Shell::with("case.yaml", DECAY);
    shell.run("mkfifo never.yaml").exits(0);
    std::thread::scope(|scope| {
        for command in ["check", "simulate", "bounds --from a", "check --engine oracle"] {
            let line = format!("qctmc {command} never.yaml -q 'P=? [ F b ]' --timeout 0.01 --json");
            let shell = &shell;
            scope.spawn(move || {
                let document = document(&shell.run(&line).exits(3).says("--timeout"));
                assert_eq!(document["results"], serde_json::json!([]));
                assert_eq!(document["errors"][0]["file"], "never.yaml");
                assert_eq!(document["stopped"], "the time set by --timeout ran out");
            });
        }
    });
}

#[test]
fn a_deadline_that_the_engines_see_gives_the_same_document() {
    let ran = Shell::with("case.yaml", DECAY).run("qctmc check case.yaml -q 'P=? [ F<=1 b ]' --timeout 1e-9 --json");
    assert_eq!(document(&ran.exits(3))["stopped"], "the time set by --timeout ran out");
}

#[test]
fn an_error_that_ends_the_command_is_in_the_document() {
    let shell = Shell::with("case.yaml", &DECAY.replace("states", "dimension: 100000, states"));
    for command in ["check", "simulate", "bounds --from a"] {
        let ran = shell.run(&format!("qctmc {command} case.yaml -q 'P=? [ F b ]' --json")).exits(3);
        assert_eq!(document(&ran)["errors"][0]["line"], 1, "{command}");
    }
    let ran = shell.run("qctmc check case.yaml --digits 99999 --json").exits(3);
    assert!(document(&ran)["stopped"].as_str().unwrap().contains("--digits"));
}

#[test]
fn the_document_keeps_finished_queries_and_the_finished_engine() {
    let queries = "-q 'P=? [ F<=0 click ]' -q 'P>0.1 [ F<=10 click ]' -q 'P=? [ F<=1 click ]'";
    let ran = with_chain().run(&format!("ulimit -St 1; qctmc check chain.yaml {queries} {SLOW} --json")).exits(3);
    let results = ran.results();
    assert_eq!((&results[0]["oracle"]["upper"], &results[0]["agree"]), (&"0".into(), &true.into()));
    assert_eq!((&results[1]["verdict"], results.len()), (&true.into(), 3));
    for result in &results[1..] {
        assert!(result["checker"]["value"].is_f64() && result["agree"].is_null(), "{result}");
        assert_eq!(result["oracle"]["gave_up"], document(&ran)["stopped"]);
    }
}

#[test]
fn a_step_that_ignores_the_deadline_loses_no_text() {
    let shell = with_chain();
    let arguments = format!("check chain.yaml -q 'P>0.1 [ F<=10 click ]' {SLOW} --timeout 3");
    let ran = Running::start(&shell, &arguments).until("checker").after(Signal::STOP).exits(3);
    let ran = ran.says("    oracle   gave up: the time set by --timeout ran out\n    verdict  true (by the checker");
    assert_eq!(ran.stdout.matches("checker  0.").count(), 1, "{}", ran.stdout);
}

#[test]
fn bounds_sweep_and_bless_keep_what_they_have() {
    let shell = with_chain();
    let bounds = format!("bounds chain.yaml -q 'P=? [ F<=10 click ]' --from waiting {SLOW}");
    Running::start(&shell, &bounds)
        .until("greatest")
        .after(Signal::KILL)
        .exits(3)
        .says("oracle gave up: the work was killed");

    // The warning tells that the first point has been answered.
    let chain = fs::read_to_string(shell.path("chain.yaml")).unwrap();
    shell.write("rough.yaml", chain.replace("ket(0)", "0.9999999 * ket(0)"));
    let sweep = format!("sweep rough.yaml -q 'P=? [ G<=T !click ]' --over T=0:10:2 -o out.csv --plot out.svg {SLOW}");
    Running::start(&shell, &sweep).until("warning").after(Signal::KILL).exits(3);
    assert!(fs::read_to_string(shell.path("out.csv")).unwrap().contains("\n0,1") && shell.path("out.svg").exists());

    let queries =
        "- P=? [ F<=0 click ]\n- {formula: 'P=? [ F<=0 click ]', expect: {value: 0.5}}\n- P=? [ F<=10 click ]";
    shell.write("case.yaml", format!("model: chain.yaml\nqueries:\n{queries}\n"));
    let bless = Running::start(&shell, &format!("bless case.yaml {SLOW}")).until("the file expects 0.5");
    bless.after(Signal::KILL).exits(1).says("filled in 1 of 3");
    assert!(fs::read_to_string(shell.path("case.yaml")).unwrap().contains("value: 0}"));
}

#[test]
fn a_long_run_is_announced_with_a_way_to_an_answer_sooner() {
    let shell = with_chain();
    let running = Running::start(&shell, &format!("check chain.yaml -q 'P=? [ F<=10 click ]' {SLOW}"));
    let ran = running.until("fewer --digits").after(Signal::KILL).exits(3);
    ran.says("note: the oracle needs about").says("for P=? [ F<=10 click ]");
}

#[test]
fn a_crash_is_not_passed_off_as_a_limit() {
    let shell = with_chain();
    let running = Running::start(&shell, &format!("check chain.yaml -q 'P=? [ F<=10 click ]' {SLOW}"));
    running.until("checker").after(Signal::USR1).exits(101).says("a fault in qctmc");
}

#[test]
fn an_interruption_leaves_no_worker_behind() {
    let shell = Shell::new();
    let idle = || {
        let running = Running::start(&shell, "serve");
        writeln!(running.supervisor.stdin.as_ref().unwrap(), "{{}}").unwrap();
        running.until("error")
    };
    idle().after(Signal::TERM).exits(130);

    let mut running = idle();
    // The worker shares this pipe, so writing to it fails only once the worker is gone too.
    let mut input = running.supervisor.stdin.take().unwrap();
    running.supervisor.kill().unwrap();
    running.supervisor.wait().unwrap();
    let is_gone = (0..3000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(20));
        input.write_all(b" ").is_err()
    });
    assert!(is_gone);
}

#[test]
fn a_failed_allocation_ends_in_a_document_without_a_backtrace() {
    // No estimate guards the reader.
    let shell = Shell::with("wide.yaml", &format!("model:\n  states: [{}]", "a, ".repeat(2_000_000)));
    shell.write("case.yaml", DECAY);
    let line = "ulimit -d 30000; RUST_BACKTRACE=1 qctmc check case.yaml wide.yaml -q 'P=? [ F b ]' --json";
    let ran = shell.run(line).exits(3).says("memory ran out at the limit set by ulimit -d");
    assert!(!ran.stderr.contains("backtrace") && !ran.stderr.contains("allocation"), "{}", ran.stderr);
    assert_eq!(ran.results()[0]["checker"]["gave_up"], document(&ran)["stopped"]);
    assert_eq!(document(&ran)["errors"][0]["file"], "wide.yaml");
}

#[test]
fn the_systems_limit_on_memory_is_in_the_budget() {
    let shell =
        Shell::with("case.yaml", &DECAY.replace("states", "dimension: 3000, states").replace("a: 1", "a: ket(0)"));
    for flag in ["-v", "-d"] {
        let check = "qctmc check case.yaml -q 'P=? [ F<=1 b ]' --max-memory 100 --json";
        let ran = shell.run(&format!("ulimit {flag} 400000; {check}")).exits(3);
        for engine in ["checker", "oracle"] {
            let reason = ran.results()[0][engine]["gave_up"].to_string();
            assert!(reason.contains(&format!("the limit is 0.3, which is set by ulimit {flag}")), "{reason}");
        }
    }
}
