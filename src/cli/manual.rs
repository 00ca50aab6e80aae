//! `fieldcut completions` and `fieldcut manual`: the shell completions and the man pages, made
//! from the same definitions and texts as `--help`.

use std::fs;
use std::io::{self, Write, stdout};
use std::path::Path;

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;
use fieldcut::Language;
use fieldcut::internal::{Action, Failure};

use super::exit::Exit;
use super::{console, help};

pub(super) fn print_completions(command: Command, shell: Shell) -> Exit {
    let mut command = help::with_texts(command, console::language());
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "fieldcut", &mut script);
    match stdout().write_all(&script) {
        Ok(()) => Exit::Done,
        Err(_) => Exit::Failed,
    }
}

/// Writes a page for the program and one for each of its commands.
pub(super) fn write_pages(command: Command, folder: &Path) -> Result<Exit, Failure> {
    let language = console::language();
    let command = help::with_texts(command.disable_help_subcommand(true), language);
    fs::create_dir_all(folder)
        .and_then(|()| write_tree(&command, folder, language))
        .map_err(Failure::io(Action::WriteIn, folder))?;
    Ok(Exit::Done)
}

fn write_tree(command: &Command, folder: &Path, language: Language) -> io::Result<()> {
    let page = Man::new(command.clone());
    let mut roff = Vec::new();
    page.render(&mut roff)?;
    let roff = translate_headings(&String::from_utf8_lossy(&roff), language);
    fs::write(folder.join(page.get_filename()), roff)?;
    (command.get_subcommands()).try_for_each(|subcommand| write_tree(subcommand, folder, language))
}

/// `clap_mangen` writes the standard sections with English headings, such as `.SH NAME`.
fn translate_headings(roff: &str, language: Language) -> String {
    let translate = |line: &str| match line.strip_prefix(".SH ") {
        Some(heading) => {
            let heading = help::lookup("man", heading, language).unwrap_or(heading);
            format!(".SH {}\n", heading.to_uppercase())
        }
        None => format!("{line}\n"),
    };
    roff.lines().map(translate).collect()
}
