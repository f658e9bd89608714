//! Files that are no plain files: streams, links, endless sources, and a checkpoint that is in use.

#![cfg(unix)]

use std::fs;
use std::io::Read;
use std::os::unix::fs::symlink;

use crate::process::{shell, start};
use crate::support::{example, run};

#[test]
fn a_file_that_the_shell_has_opened_is_added_to() {
    for (line, redirection, written) in [
        ("gb -e x+y --certificate /dev/stdout", ">> log", "\"format\""),
        ("gb -e x+y --certificate link", ">> log", "\"format\""),
        ("plot gb -e x+y -o /dev/stdout", ">> log", "</svg>"),
        ("plot gb -e x+y -o /dev/stderr", "2>> log", "</svg>"),
        ("plot gb -e x+y -o /dev/fd/5", "5>> log", "</svg>"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let script =
            format!("ln -s /dev/stdout link; echo earlier > log; \"$termorder\" {line} {redirection}");
        assert!(shell(&script, &folder).output().unwrap().status.success(), "{line}");
        let log = fs::read_to_string(folder.path().join("log")).unwrap();
        assert!(log.starts_with("earlier\n") && log.contains(written), "{line}: {log}");
    }
    assert!(run("gb -e x+y --checkpoint /dev/stdout").expect(2).messages.contains("not a checkpoint"));
}

#[test]
fn a_limit_on_the_size_of_files_gives_a_message_and_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let ended = shell("ulimit -f 1; \"$termorder\" plot gb -e x+y -o out.svg", &folder).output().unwrap();
    assert_eq!(ended.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&ended.stderr).contains("cannot write out.svg"));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn an_endless_source_is_refused_within_little_memory() {
    for (line, status, cause) in [
        ("verify /dev/zero", 1, "not a certificate"),
        ("verify - < /dev/zero", 1, "not a certificate"),
        ("gb /dev/zero", 2, "larger than the limit"),
        ("polytope hull /dev/zero", 2, "larger than the limit"),
    ] {
        let ended = shell(&format!("ulimit -v 1000000; \"$termorder\" {line}"), ".").output().unwrap();
        assert_eq!(ended.status.code(), Some(status), "{line}: {ended:?}");
        assert!(String::from_utf8_lossy(&ended.stderr).contains(cause));
    }
}

#[test]
fn a_link_is_followed_even_if_it_leads_to_no_file_yet() {
    for line in ["gb -e x+y --checkpoint", "gb -e x+y --certificate", "plot gb -e x+y -o"] {
        let folder = tempfile::tempdir().unwrap();
        let [link, second, target, ring] =
            ["link", "second", "target", "ring"].map(|name| folder.path().join(name));
        for (to, from) in [("second", &link), ("target", &second), ("ring", &ring)] {
            symlink(to, from).unwrap();
        }
        run(&format!("{line} '{}'", link.display())).expect(0);
        assert!(link.is_symlink() && second.is_symlink() && target.is_file(), "{line}");
        run(&format!("{line} '{}'", ring.display())).expect(1);
    }
}

#[test]
fn a_checkpoint_serves_one_job_at_a_time() {
    let folder = tempfile::tempdir().unwrap();
    let [saved, link] = ["saved", "link"].map(|name| folder.path().join(name));
    symlink(&saved, &link).unwrap();
    let mut first = start(
        &format!("classes - --json --no-symmetry --checkpoint '{}'", saved.display()),
        &example("gr-3-8"),
    );
    first.stdout.as_mut().unwrap().read_exact(&mut vec![0; 1 << 17]).unwrap();
    let second = format!("gb -e x+y --checkpoint '{}'", link.display());
    let refusal = run(&second);
    first.kill().unwrap();
    first.wait().unwrap();
    assert!(refusal.expect(2).messages.contains("in use by another job"));

    // The killed job has left its lock file, which stops nobody.
    fs::remove_file(&saved).unwrap();
    run(&second).expect(0);
    assert!(!folder.path().join(".saved.lock").exists());
}
