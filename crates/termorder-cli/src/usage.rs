//! Parsing a command line: help, the usual mistakes, and the way out of each.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{ArgMatches, Command, Parser};

use crate::Host;
use crate::terminal::{fold, fold_command};

/// Help is wrapped at this width, or at that of a narrower terminal.
const HELP_WIDTH: usize = 100;

/// Stands for a space at which help must not be wrapped.
const FIRM_SPACE: &str = "\u{a0}";

/// Parses the words after the program's name. If they ask for help or are wrong, this prints what is to be
/// said and gives the exit code.
pub(crate) fn parse<P: Parser>(words: impl Iterator<Item = OsString>, host: &mut Host<'_>) -> Result<P, u8> {
    let mut words: Vec<OsString> = std::iter::once("termorder".into()).chain(words).collect();
    let mut parsed = P::command().try_get_matches_from(&words);
    if host.piped && parsed.as_ref().is_err_and(lacks_file) {
        words.push("-".into());
        parsed = P::command().try_get_matches_from(&words);
    }
    match parsed.and_then(|matches| Ok((P::from_arg_matches(&matches)?, matches))) {
        Ok((cli, matches)) => check_source(&matches, host).map(|()| cli),
        Err(error) => Err(explain(error, P::command(), &words, host)),
    }
}

fn lacks_file(error: &clap::Error) -> bool {
    error.kind() == ErrorKind::MissingRequiredArgument
        && matches!(error.get(ContextKind::InvalidArg), Some(ContextValue::Strings(names))
            if names.iter().any(|name| name.starts_with("<FILE")))
}

/// Catches polynomials in the place of a file, and a file in the place of polynomials.
fn check_source(mut matches: &ArgMatches, host: &mut Host<'_>) -> Result<(), u8> {
    // This is the one command whose `file` holds no polynomials.
    if matches.subcommand_name() == Some("verify") {
        return Ok(());
    }
    while let Some((_, inner)) = matches.subcommand() {
        matches = inner;
    }
    if let Ok(Some(text)) = matches.try_get_one::<String>("expression") {
        if Path::new(text).is_file() {
            let note =
                format!("note: -e takes the polynomials themselves; to read the file {text}, leave it out\n");
            let _ = host.messages.write_all(note.as_bytes());
        }
    } else if let Ok(Some(path)) = matches.try_get_one::<PathBuf>("file")
        && let Some(text) = path.to_str().filter(|text| is_like_polynomials(text) && !path.exists())
    {
        let tip = format!("to give the polynomials themselves, write -e '{text}'");
        let _ = host
            .messages
            .write_all(format!("error: cannot read {text}: there is no such file; {tip}\n").as_bytes());
        return Err(1);
    }
    Ok(())
}

/// Whether `text` has the signs of a polynomial, and no extension as the name of a file would.
fn is_like_polynomials(text: &str) -> bool {
    let has_extension = text.rsplit_once('.').is_some_and(|(_, end)| end.starts_with(char::is_alphabetic));
    (text.contains(['+', '*', '^', ',']) || text.contains(" - ")) && !has_extension
}

/// Prints help, the version or a usage error, and gives the exit code.
fn explain(error: clap::Error, program: Command, words: &[OsString], host: &mut Host<'_>) -> u8 {
    let is_terminal = if error.use_stderr() { host.terminal_messages } else { host.terminal };
    let width = if is_terminal { host.window.width().min(HELP_WIDTH) } else { HELP_WIDTH };
    let mut program = program.term_width(width);
    // The list of commands lacks their descriptions until all of them are built.
    program.build();
    let mut program = with_whole_examples(program, width);
    let mut error = program.try_get_matches_from_mut(words).err().unwrap_or(error);
    if let Some(tip) = tip(&error, &program, words) {
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    let mut text = error.render().to_string().replace(FIRM_SPACE, " ");
    if is_terminal {
        // clap wraps neither its errors nor the line of usage.
        text = text.lines().flat_map(|line| fold(line, width)).map(|line| line + "\n").collect();
    }
    let (stream, status) = if error.use_stderr() { (&mut host.messages, 2) } else { (&mut host.output, 0) };
    match stream.write_all(text.as_bytes()).and_then(|()| stream.flush()) {
        Err(error) if status == 0 && error.kind() != io::ErrorKind::BrokenPipe => 1,
        _ => status,
    }
}

/// Keeps the examples in the help fit to be pasted: they are broken only where a shell reads on.
fn with_whole_examples(command: Command, width: usize) -> Command {
    let firm = |line: &str| match line.starts_with(' ') {
        true => fold_command(line, width).join("\n").replace(' ', FIRM_SPACE),
        false => line.to_owned(),
    };
    let examples = command.get_after_help().map(StyledStr::to_string);
    match examples {
        Some(text) => command.after_help(text.lines().map(firm).collect::<Vec<_>>().join("\n")),
        None => command,
    }
    .mut_subcommands(|command| with_whole_examples(command, width))
}

/// The way out of a usual mistake.
fn tip(error: &clap::Error, program: &Command, words: &[OsString]) -> Option<String> {
    let command =
        words.iter().fold(program, |command, word| command.find_subcommand(word).unwrap_or(command));
    let context = |kind| error.get(kind).map(ContextValue::to_string).unwrap_or_default();
    let (argument, name) = (context(ContextKind::InvalidArg), command.get_bin_name().unwrap_or("termorder"));
    let takes = |id: &str| command.get_arguments().any(|argument| argument.get_id() == id);
    let is_given = |flag: &str| words.iter().any(|word| word.eq_ignore_ascii_case(flag));
    let is_unknown = error.kind() == ErrorKind::UnknownArgument;
    if argument.starts_with("--format") && (is_given("json") || is_given("--format=json")) {
        Some("for JSON, write --json".into())
    } else if command.has_subcommands() && (is_unknown || error.kind() == ErrorKind::InvalidSubcommand) {
        let choices: Vec<_> =
            command.get_subcommands().map(Command::get_name).filter(|&name| name != "help").collect();
        Some(format!("'{name}' must be followed by one of: {}", choices.join(", ")))
    } else if is_unknown && ["--order", "--weight", "--matrix"].contains(&&*argument) && takes("expression") {
        let question = Some(command.get_name()).filter(|name| ["gb", "sagbi"].contains(name));
        let checks = question.map_or("'termorder check gb' or 'termorder check sagbi'".into(), |question| {
            format!("'termorder check {question}'")
        });
        Some(format!("'{name}' goes through all term orders; for one order, use {checks} with {argument}"))
    } else if takes("expression") && (is_unknown && is_like_polynomials(&argument) || is_given("+")) {
        Some("give all the polynomials in one pair of quotes, as in -e 'x^2 + y^2, x*y'".into())
    } else {
        None
    }
}
