//! Runs in which the output folder, its parent or one of its subfolders is read-only.

use std::os::unix::process::CommandExt;
use std::process::Command;

use fieldcut::Code;
use rustix::process::geteuid;

use super::{NEW, Night};
use crate::nightly::{assert_tidy, files, published};

/// Runs `NEW` as an ordinary user, since root ignores permissions. Returns the exit code and the log.
fn run_after_chmod(night: &Night, chmod: &str) -> (Option<i32>, String) {
    let shell = |script: &str| {
        let mut command = Command::new("sh");
        command.args(["-c", script, env!("CARGO_BIN_EXE_fieldcut")]);
        assert!(
            command
                .current_dir(night.scratch.path("."))
                .status()
                .unwrap()
                .success()
        );
    };
    // That user may not be allowed to read the binary where it was built.
    shell("cp \"$0\" fieldcut");
    let mut command = Command::new(night.scratch.path("fieldcut"));
    if geteuid().is_root() {
        shell("chown -R 65534:65534 .");
        command.uid(65534).gid(65534);
    }
    shell(chmod);
    let ended = command
        .current_dir(night.scratch.path("."))
        .args(NEW)
        .output()
        .unwrap();
    shell("chmod -R u+w .");
    (
        ended.status.code(),
        String::from_utf8(ended.stderr).unwrap(),
    )
}

#[test]
fn a_read_only_folder_is_refused_before_any_work() {
    let night = Night::new(30);
    for chmod in ["chmod a-w out", "chmod -R a-w out"] {
        let (code, log) = run_after_chmod(&night, chmod);
        assert_eq!(code, Some(1), "{log}");
        assert!(
            log.starts_with("error: cannot write in out: Permission denied"),
            "{log}"
        );
        assert!(files(&night.scratch.path("out")) == night.backup);
    }
}

#[test]
fn under_a_read_only_parent_the_files_are_replaced_one_by_one() {
    let night = Night::new(30);
    let (code, log) = run_after_chmod(&night, "chmod a-w .");
    assert_eq!(code, Some(0), "{log}");
    assert!(log.contains(Code::PublishedFileByFile.name()), "{log}");
    assert!(published(&night.scratch) == night.new);
    assert_tidy(&night.scratch);
}

#[test]
fn a_read_only_subfolder_of_the_users_is_no_obstacle() {
    let night = Night::new(30);
    let (code, log) = run_after_chmod(&night, "chmod -R a-w out/photos");
    assert_eq!(code, Some(0), "{log}");
    assert!(!log.contains(Code::PublishedFileByFile.name()), "{log}");
    assert!(published(&night.scratch) == night.new);
    assert_tidy(&night.scratch);
}
