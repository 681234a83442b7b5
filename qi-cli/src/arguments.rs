//! Tells options from formulas that begin with a minus.

use std::ffi::OsString;

use clap::Command;

/// The arguments in an order that leaves no doubt: the verbs, the options, `--`, and the rest.
///
/// An option is one of the verb's own short options, standing alone, or `--` and a word.
pub fn arranged(
    mut command: &Command,
    arguments: impl IntoIterator<Item = OsString>,
) -> Vec<OsString> {
    let mut arguments = arguments.into_iter().peekable();
    let mut arranged: Vec<OsString> = arguments.next().into_iter().collect();
    while command.has_subcommands() {
        let next = arguments.peek().and_then(|next| next.to_str());
        let asks_for_help = matches!(next, None | Some("help" | "-h" | "--help"));
        let verb = match next.and_then(|name| command.find_subcommand(name)) {
            Some(verb) => arguments.next().map(|_| verb),
            None if command.get_name() == "plot" && !asks_for_help => {
                command.find_subcommand("band")
            }
            None => None,
        };
        let Some(verb) = verb else { return arranged.into_iter().chain(arguments).collect() };
        arranged.push(verb.get_name().into());
        command = verb;
    }
    let mut rest = Vec::new();
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy();
        let option = command.get_arguments().find(|option| {
            option.get_long().is_some_and(|long| text == format!("--{long}"))
                || option.get_short().is_some_and(|short| text == format!("-{short}"))
        });
        if text == "--" {
            rest.extend(&mut arguments);
        } else if option.is_some() || text == "-h" || looks_like_a_long_option(&text) {
            let takes_value = option.is_some_and(|option| option.get_action().takes_values());
            arranged.push(argument);
            arranged.extend(arguments.next_if(|_| takes_value));
        } else {
            rest.push(argument);
        }
    }
    [arranged, vec!["--".into()], rest].concat()
}

fn looks_like_a_long_option(text: &str) -> bool {
    let name = text.strip_prefix("--").and_then(|rest| rest.split('=').next());
    name.is_some_and(|name| {
        name.len() > 1 && name.chars().all(|c| c.is_ascii_alphabetic() || c == '-')
    })
}
