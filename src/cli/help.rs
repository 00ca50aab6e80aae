//! Gives clap the help texts of one language, from `messages/*/help.ftl`.
//!
//! | Text | Its identifier |
//! |---|---|
//! | What a command does | `help_command_run` |
//! | The last lines of a command's help, if it has any | `help_footer_run` |
//! | A flag | `help_run_track_width`, else that of the parent command, up to `help_fieldcut_…` |
//! | The heading that `next_help_heading = "cutting"` names | `help_heading_cutting` |
//! | The placeholder `FILE` | `help_value_file` |

use clap::{Arg, Command};
use fieldcut::internal::{list, msg};
use fieldcut::{Language, Message};

/// The command and all its subcommands, with their help in `language`.
pub(super) fn with_texts(mut command: Command, language: Language) -> Command {
    // This adds clap's own `--help`, `--version` and `help`, which need texts too.
    command.build();
    describe_command(command, &[], language)
}

/// Translates the words that clap puts into a usage line by itself.
pub(super) fn translate_usage(usage: &str, language: Language) -> String {
    const HEADING: &str = "Usage:";
    let heading = msg!(help_usage).text(language);
    // A second form of the command is indented to stand under the first.
    let indent = |heading: &str| format!("\n{}", " ".repeat(heading.chars().count()));
    usage
        .replacen(HEADING, &heading, 1)
        .replace(&indent(HEADING), &indent(&heading))
        .replace("[OPTIONS]", &msg!(help_usage_options).text(language))
}

/// The text `help_{group}_{name}`. It is never freed, because clap takes only static headings.
pub(super) fn lookup(group: &str, name: &str, language: Language) -> Option<&'static str> {
    let name = name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    let message = Message::lookup(format!("help_{group}_{}", name.to_lowercase()))?;
    Some(message.text(language).leak())
}

fn describe_command(command: Command, parents: &[&str], language: Language) -> Command {
    let name = command.get_name().to_owned();
    let path = [parents, &[&name]].concat();
    let mut command = command
        .about(lookup("command", &name, language))
        .after_help(lookup("footer", &name, language))
        .subcommand_help_heading(lookup("heading", "commands", language))
        .subcommand_value_name(lookup("value", "command", language))
        .mut_args(|argument| describe_argument(argument, &path, language))
        .mut_subcommands(|subcommand| describe_command(subcommand, &path, language));
    let usage = translate_usage(&command.render_usage().ansi().to_string(), language);
    command.help_template(format!(
        "{{about-with-newline}}\n{usage}\n\n{{all-args}}{{after-help}}"
    ))
}

/// `path` names the argument's command, after that command's parents.
fn describe_argument(mut argument: Arg, path: &[&str], language: Language) -> Arg {
    let id = argument.get_id().as_str();
    let text = (path.iter().rev()).find_map(|command| lookup(command, id, language));
    let heading = match argument.get_help_heading() {
        Some(heading) => heading,
        None if argument.is_positional() => "arguments",
        None => "options",
    };
    let heading = lookup("heading", heading, language);
    argument = argument.help_heading(heading).help(text);
    let (Some(text), true) = (text, argument.get_action().takes_values()) else {
        return argument;
    };

    // Clap would add the default and the choices in English, so they are added here instead.
    let mut text = Message::verbatim(text);
    if let [default] = argument.get_default_values() {
        text = msg!(help_with_default, text, value = &*default.to_string_lossy());
    }
    let choices = argument.get_possible_values();
    if !choices.is_empty() {
        let values = list(choices.iter().map(|choice| choice.get_name()));
        text = msg!(help_with_choices, text, values);
    }
    // A symbol such as N or M2 has no text, and stays as it is.
    let placeholder = argument.get_value_names().and_then(<[_]>::first);
    if let Some(word) = placeholder.and_then(|name| lookup("value", name, language)) {
        argument = argument.value_name(word);
    }
    argument
        .help(text.text(language))
        .hide_default_value(true)
        .hide_possible_values(true)
}
