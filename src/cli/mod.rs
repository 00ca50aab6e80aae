//! Arguments, progress, printing and exit codes.

/// As `println!`, but a closed pipe or a full disk under the log does not end the run.
macro_rules! print_stdout {
    ($($text:tt)*) => {{
        use std::io::Write as _;
        let _ = writeln!(std::io::stdout(), $($text)*);
    }};
}

/// As [`print_stdout`], on standard error and in one write.
macro_rules! print_stderr {
    ($($text:tt)*) => {{
        use std::io::Write as _;
        let _ = std::io::stderr().write_all((format!($($text)*) + "\n").as_bytes());
    }};
}

mod allocate;
mod cadastre_flags;
mod generate;
mod input_flags;
mod interrupt;
mod manual;
mod merge;
mod output_flags;
mod progress;
mod rule_flags;
mod run;
mod solve;
mod summary;
mod verify;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use fieldcut::internal::Failure;

const EXIT_CODES: &str = "Exit codes: 0 all done; 1 failed, nothing written; 2 wrong usage; \
                          3 some fields failed and the rest were written.";

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Done = 0,
    Failed = 1,
    Usage = 2,
    Partial = 3,
}

impl Exit {
    fn from_error(error: &Failure) -> Self {
        match error {
            Failure::Usage(_) => Self::Usage,
            _ => Self::Failed,
        }
    }
}

#[derive(Parser)]
#[command(name = "fieldcut", version, about, after_help = EXIT_CODES)]
enum Command {
    /// Cut fields into household plots, and publish them in a folder
    #[command(arg_required_else_help = true, after_help = EXIT_CODES)]
    Run(Box<run::Arguments>),
    /// Solve bare instances: a rectangle and a list of areas
    Solve(solve::Arguments),
    /// Recheck a written result from its files alone
    Verify(verify::Arguments),
    /// Write a made-up commune or a bare instance
    Generate(generate::Arguments),
    /// Dissolve old parcels into fields
    Merge(merge::Arguments),
    /// Decide which household goes to which field
    Allocate(allocate::Arguments),
    /// Print a shell's completion script
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
    /// Write the man pages
    Manual {
        /// The folder to write them in
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
}

pub(crate) fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Run(arguments) => run::execute(*arguments),
        Command::Solve(arguments) => solve::execute(arguments),
        Command::Verify(arguments) => verify::execute(arguments),
        Command::Generate(arguments) => generate::execute(arguments),
        Command::Merge(arguments) => merge::execute(arguments),
        Command::Allocate(arguments) => allocate::execute(arguments),
        Command::Completions { shell } => Ok(manual::completions(shell)),
        Command::Manual { out } => Ok(manual::pages(out)),
    };
    let exit = result.unwrap_or_else(|error| {
        summary::print_error(&error, None);
        Exit::from_error(&error)
    });
    ExitCode::from(exit as u8)
}
