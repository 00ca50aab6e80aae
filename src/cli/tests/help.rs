//! The help is complete in every language, and `help.ftl` has no text that is never shown.

use clap::Command;
use fieldcut::{Language, Message};

use super::library::{languages, program};

fn with_descendants(command: &Command) -> Vec<&Command> {
    let descendants = command.get_subcommands().flat_map(with_descendants);
    [command].into_iter().chain(descendants).collect()
}

#[test]
fn every_command_flag_heading_and_placeholder_has_a_text() {
    for language in languages() {
        let program = program(language);
        for command in with_descendants(&program) {
            let name = command.get_name();
            assert!(command.get_about().is_some(), "help_command_{name}");
            for argument in command.get_arguments() {
                let id = argument.get_id();
                assert!(argument.get_help().is_some(), "help_{name}_{id}");
                assert!(argument.get_help_heading().is_some(), "heading of {id}");
            }
        }
    }
    let program = program(Language::En);
    let commands = with_descendants(&program).into_iter();
    let arguments = commands.flat_map(Command::get_arguments);
    for argument in arguments.filter(|argument| argument.get_action().takes_values()) {
        let name = argument.get_value_names().unwrap()[0].as_str();
        let is_symbol = name.len() <= 2;
        let text = crate::cli::help::lookup("value", name, Language::En);
        assert!(is_symbol || text == Some(name), "placeholder {name}");
    }
}

#[test]
fn every_text_is_shown() {
    let folder = tempfile::tempdir().unwrap();
    let bare = <crate::cli::command::CommandLine as clap::CommandFactory>::command();
    crate::cli::manual::write_pages(bare, folder.path()).unwrap();
    let man_page = std::fs::read_to_string(folder.path().join("fieldcut.1")).unwrap();
    let program = program(Language::En);
    let pages = with_descendants(&program).into_iter();
    let help = String::from_iter(pages.map(|page| page.clone().render_help().to_string()));
    // Undoes the wrapping of lines.
    let help = Vec::from_iter(help.split_whitespace()).join(" ");

    let catalogue = include_str!("../../../messages/en/help.ftl");
    let entries = catalogue.lines().filter_map(|line| line.split_once(" = "));
    // The compiler and the catalogue's own test check the texts that take values.
    for (id, _) in entries.filter(|(id, text)| id.starts_with("help_") && !text.contains('$')) {
        let text = Message::lookup(id.to_owned()).unwrap().to_string();
        let is_man_heading = man_page.contains(&format!(".SH {}\n", text.to_uppercase()));
        assert!(is_man_heading || help.contains(&text), "{id}");
    }
}
