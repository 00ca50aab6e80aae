//! Runs on a network share, where another program holds a file open or `fsync` is not supported.

use std::process::Command;

use fieldcut::Code;
use rustix::io::Errno;

use super::{NEW, Night};
use crate::nightly::{assert_tidy, files, published};
use crate::support::Scratch;

/// Builds `network_share.c`, and returns a function that runs `NEW` with it and with one of its
/// variables. That function returns the exit code and the log.
fn share(night: &Night) -> impl Fn(&str, &str) -> (Option<i32>, String) {
    let build = Scratch::new();
    build.write("share.c", include_str!("network_share.c"));
    let mut compiler = Command::new("cc");
    compiler.args(["-shared", "-fPIC", "-o", "share.so", "share.c"]);
    assert!((compiler.current_dir(build.path(".")).status().unwrap()).success());
    move |variable, value| {
        let mut command = night.scratch.command();
        command.env("LD_PRELOAD", build.path("share.so"));
        let ended = command.env(variable, value).args(NEW).output().unwrap();
        let log = String::from_utf8(ended.stderr).unwrap();
        (ended.status.code(), log)
    }
}

#[test]
fn a_file_that_is_held_open_leaves_the_old_result_whole() {
    let night = Night::new(30);
    let run = share(&night);
    // An edited file would be set aside, which must be undone too.
    night.scratch.write("out/plots.qml", "edited");
    let before = files(&night.scratch.path("out"));
    // Three files that are replaced, one that is removed, and one that is new.
    for name in "report.json plots.dbf .fieldcut/state plots.kml plots.gpkg".split(' ') {
        let (code, log) = run("HELD", &format!("out/{name}"));
        assert_eq!(code, Some(1), "{log}");
        assert!(
            log.contains(&format!("{name}: this file cannot be replaced")),
            "{log}"
        );
        assert!(files(&night.scratch.path("out")) == before, "{name}");
    }
    night.scratch.fieldcut(&["verify", "out"]).exits(0);
    let (code, log) = run("HELD", "out/notes.txt");
    assert_eq!(code, Some(0), "{log}");
    assert!(log.contains(Code::PublishedFileByFile.name()), "{log}");
    assert!(published(&night.scratch) == night.new);
}

#[test]
fn a_missing_fsync_is_no_failure_but_a_failed_one_is() {
    let night = Night::new(30);
    let run = share(&night);
    for (variable, error, is_published) in [
        ("FOLDER_SYNC", Errno::INVAL, true),
        ("FOLDER_SYNC", Errno::BADF, true),
        ("FILE_SYNC", Errno::INVAL, true),
        ("FILE_SYNC", Errno::NOTSUP, true),
        ("FILE_SYNC", Errno::IO, false),
    ] {
        night.rewind();
        let (code, log) = run(variable, &error.raw_os_error().to_string());
        assert_eq!(code == Some(0), is_published, "{variable} {error}: {log}");
        let expected = if is_published { &night.new } else { &night.old };
        assert!(published(&night.scratch) == *expected);
        assert_tidy(&night.scratch);
    }
}
