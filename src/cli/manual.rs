//! `fieldcut completions` and `fieldcut manual`, which packages are built from.

use std::fs;
use std::io::{Write, stdout};
use std::path::PathBuf;

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Command, Exit};

pub(super) fn completions(shell: Shell) -> Exit {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "fieldcut", &mut script);
    match stdout().write_all(&script) {
        Ok(()) => Exit::Done,
        Err(_) => Exit::Failed,
    }
}

pub(super) fn pages(out: PathBuf) -> Exit {
    match fs::create_dir_all(&out).and_then(|()| clap_mangen::generate_to(Command::command(), &out))
    {
        Ok(()) => Exit::Done,
        Err(error) => {
            print_stderr!("error: cannot write in {}: {error}", out.display());
            Exit::Failed
        }
    }
}
