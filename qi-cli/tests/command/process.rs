//! Pipes, signals and shells.

use std::io;

use crate::{Run, command, qi};

#[test]
fn a_closed_pipe_ends_the_command_in_silence() {
    for line in ["eval 1", "roots x x=[-1,1]", "completions zsh", "plot x x=[0,1] -o -"] {
        let attempt = |_| {
            let (reader, writer) = io::pipe().unwrap();
            drop(reader);
            Run::from(command(line).stdout(writer).output().unwrap())
        };
        // A process that another test is just starting may hold the pipe open for a moment.
        let run = (0..5).map(attempt).find(|run| run.code != 0).expect("the write fails");
        assert_eq!((run.code, run.error.as_str()), (3, ""), "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let run = Run::from(command("eval 1").stdout(full).output().unwrap());
    assert!(run.code == 3 && run.error.contains("cannot write"), "{}", run.error);
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_prints_what_is_known() {
    use std::{fs, process::Command, thread, time::Duration};

    let interrupted = |line: &str| {
        let child = command(&format!("{line} --timeout 100 --json")).spawn().unwrap();
        // The thread of the handler is the last to be set up.
        let is_ready = || {
            let tasks = fs::read_dir(format!("/proc/{}/task", child.id())).unwrap();
            let mut names = tasks.flatten().flat_map(|task| fs::read(task.path().join("comm")));
            names.any(|name| name == b"ctrl-c\n")
        };
        assert!((0..6000).any(|_| {
            thread::sleep(Duration::from_millis(10));
            is_ready()
        }));
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        Run::from(child.wait_with_output().unwrap()).json(130)
    };
    let roots = interrupted("roots sin(x) x=[0,1e12] --threads 1");
    assert!(roots["complete"] == false && crate::count(&roots["undecided"]) > 0);
    let integral = interrupted("integrate sin(1/x) x=[1e-12,1]");
    assert!(integral["complete"] == false);
    crate::assert_encloses(&integral["integral"], [0.504_067_061_906_928_3; 2], 2.0);
}

#[test]
fn completions_know_the_verbs_and_options() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = qi(&format!("completions {shell}")).text(0);
        assert!(["integrate", "envelope", "timeout"].iter().all(|word| script.contains(word)));
    }
}
