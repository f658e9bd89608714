//! The words of a text, with their places.

use super::file::ReadError;

#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    /// In bytes from the start of the whole text.
    pub offset: usize,
    /// Whether it is the first word of its line.
    pub opens_line: bool,
}

impl Word<'_> {
    pub fn is(&self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    pub fn is_comment(&self) -> bool {
        self.text.starts_with(['*', '#', '%'])
    }
}

#[derive(Clone)]
pub(super) struct Words<'a> {
    text: &'a str,
    offset: usize,
}

const LINE_ENDS: [char; 2] = ['\n', '\r'];

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: text.strip_prefix('\u{feff}').unwrap_or(text), offset: 0 }
    }

    /// The next word, if it is on this line and starts no comment.
    pub fn next_on_line(&mut self) -> Option<Word<'a>> {
        self.clone().next().filter(|word| !word.opens_line && !word.is_comment()).and_then(|_| self.next())
    }

    /// Skips to the end of the line, and gives the line from `word` on.
    pub fn finish_line(&mut self, word: Word) -> &'a str {
        self.offset =
            self.text[self.offset..].find(LINE_ENDS).map_or(self.text.len(), |length| self.offset + length);
        self.text[word.offset..self.offset].trim_end()
    }

    /// An error at a word, or at the end of the text.
    pub fn refuse(&self, word: Option<Word>, cause: impl Into<String>) -> ReadError {
        let before = word.map_or(self.text.trim_end(), |word| &self.text[..word.offset]);
        let line = 1 + before.matches(LINE_ENDS).count() - before.matches("\r\n").count();
        let column = 1 + before.chars().rev().take_while(|character| !LINE_ENDS.contains(character)).count();
        ReadError::Refused { line, column, cause: cause.into() }
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    fn next(&mut self) -> Option<Word<'a>> {
        let rest = self.text[self.offset..].trim_start();
        let offset = self.text.len() - rest.len();
        let opens_line = self.offset == 0 || self.text[self.offset..offset].contains(LINE_ENDS);
        let text = &rest[..rest.find(char::is_whitespace).unwrap_or(rest.len())];
        self.offset = offset + text.len();
        (!text.is_empty()).then_some(Word { text, offset, opens_line })
    }
}
