//! Notes and errors that name options, which each client spells in its own way.

use std::fmt::{self, Display, Formatter};

/// The flags that the reader of polynomials names in its advice, each with the option that it stands for.
const READER_FLAGS: [(&str, &str); 4] =
    [("--vars", "variables"), ("--field", "field"), ("--times-t", "times_t"), ("--blocks", "blocks")];

/// A sentence for a person. It prints an option as `degree_limit`, and [`Message::spelled`] in any other way.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Option { name: &'static str, value: Option<&'static str> },
}

impl Message {
    /// The text, in which `spell` has written each option from its name and from its value, if one is named.
    pub fn spelled(&self, spell: impl Fn(&str, Option<&str>) -> String) -> String {
        let text = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Option { name, value } => spell(name, *value),
        };
        self.parts.iter().map(text).collect()
    }

    /// Appends more of the sentence.
    pub(crate) fn then(mut self, rest: impl Into<Self>) -> Self {
        self.parts.extend(rest.into().parts);
        self
    }

    /// Appends the name of an option.
    pub(crate) fn option(mut self, name: &'static str) -> Self {
        self.parts.push(Part::Option { name, value: None });
        self
    }

    /// Appends an option with a value.
    pub(crate) fn setting(mut self, name: &'static str, value: &'static str) -> Self {
        self.parts.push(Part::Option { name, value: Some(value) });
        self
    }

    /// A message of the reader, whose released wording names options by their flags.
    pub(crate) fn of_reader(mut text: &str) -> Self {
        let mut message = Self::default();
        let places = |text: &str| READER_FLAGS.map(|(flag, name)| Some((text.find(flag)?, flag, name)));
        while let Some((start, flag, name)) = places(text).into_iter().flatten().min() {
            message = message.then(&text[..start]).option(name);
            text = &text[start + flag.len()..];
        }
        message.then(text)
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { parts: vec![Part::Text(text)] }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl Display for Message {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.spelled(|name, value| match value {
            Some(value) => format!("`{name} = {value}`"),
            None => format!("`{name}`"),
        }))
    }
}
