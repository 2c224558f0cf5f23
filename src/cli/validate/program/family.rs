//! A shell command with all that it starts, which end together.
//!
//! Three things see to that. The command runs in a process group of its own, which is killed as one. The leader of
//! that group is a watchdog that kills it when a pipe from us closes, so also when we are killed. On Linux we adopt
//! orphans, which catches those that left the group, as `timeout` and daemons do.

use std::io::{self, PipeReader, PipeWriter};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustix::process::{Pid, Signal, kill_process_group};

const SHELL: &str = "/bin/sh";
const WATCHDOG: &str = "trap '' HUP INT TERM; read -r _; kill -s KILL 0";

/// The group of the running family. Adoption is a setting of the whole process, so there is one family at a time.
static GROUP: Mutex<Option<Pid>> = Mutex::new(None);

fn lock_group() -> MutexGuard<'static, Option<Pid>> {
    GROUP.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For a handler of interrupts, which then exits: ends the running family, and lets no other start.
pub fn end_for_good() {
    let group = lock_group();
    if let Some(group) = *group {
        let _ = kill_process_group(group, Signal::KILL);
        orphans::end_all();
    }
    std::mem::forget(group);
}

/// Dropping it kills every process.
pub(super) struct Family {
    watchdog: Child,
    command: Child,
}

impl Family {
    pub fn start(command: &str, stdin: PipeReader, stdout: PipeWriter, stderr: PipeWriter) -> io::Result<Family> {
        let shell = |script: &str, group: i32| {
            let mut shell = Command::new(SHELL);
            shell.args(["-c", script]).process_group(group);
            shell
        };
        let mut group = lock_group();
        orphans::adopt();
        let watchdog = shell(WATCHDOG, 0).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
        let leader = Pid::from_child(&watchdog);
        let command =
            shell(command, leader.as_raw_nonzero().get()).stdin(stdin).stdout(stdout).stderr(stderr).spawn()?;
        *group = Some(leader);
        Ok(Family { watchdog, command })
    }

    /// How the command ended, if it has. Its descendants may live on.
    pub fn exit_status(&mut self) -> Option<ExitStatus> {
        self.command.try_wait().ok().flatten()
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        let mut group = lock_group();
        *group = None;
        // The watchdog has not been waited for, so the number of its group cannot have gone to a stranger.
        let _ = kill_process_group(Pid::from_child(&self.watchdog), Signal::KILL);
        for child in [&mut self.command, &mut self.watchdog] {
            // What we may not kill, such as `sudo`, we must not wait for.
            let _ = child.kill().and_then(|()| child.wait());
        }
        orphans::end_all();
    }
}

#[cfg(target_os = "linux")]
mod orphans {
    use std::fs;
    use std::sync::OnceLock;

    use rustix::process::{Pid, Signal, WaitOptions, getpid, kill_process, set_child_subreaper, waitpid};

    /// The children that we had before any checker ran: a shell leaves us one for `> >(tee log)`.
    static INHERITED: OnceLock<Vec<Pid>> = OnceLock::new();

    pub fn adopt() {
        INHERITED.get_or_init(|| {
            // Where this is refused, the process group still does most of the job.
            let _ = set_child_subreaper(Some(getpid()));
            children()
        });
    }

    /// The children of each that ends become ours, so this goes on until none is left.
    pub fn end_all() {
        let Some(inherited) = INHERITED.get() else { return };
        loop {
            let mut killed = children();
            killed.retain(|child| !inherited.contains(child) && kill_process(*child, Signal::KILL).is_ok());
            if killed.is_empty() {
                return;
            }
            for child in killed {
                let _ = waitpid(Some(child), WaitOptions::empty());
            }
        }
    }

    fn children() -> Vec<Pid> {
        let if_child = |entry: fs::DirEntry| {
            let process = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
            // The line is `PID (NAME) STATE PARENT ...`, and the name may hold any bytes.
            let line = fs::read(entry.path().join("stat")).ok()?;
            let line = String::from_utf8_lossy(&line);
            let parent: u32 = line.rsplit_once(')')?.1.split_whitespace().nth(1)?.parse().ok()?;
            (parent == std::process::id()).then_some(process)
        };
        fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(if_child).collect()
    }
}

#[cfg(not(target_os = "linux"))]
mod orphans {
    pub fn adopt() {}

    pub fn end_all() {}
}
