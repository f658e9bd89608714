//! Takes the entries of one long list out of a JSON object that arrives in pieces.
//!
//! Python then holds each entry as bytes until it is asked for, or passes it on at once. Only the grammar of JSON
//! is relied on, and not its white space.

/// The output of a task so far.
#[derive(Default)]
pub(crate) struct Output {
    /// The key of the list, in its quotes. Without one, the output need not be JSON.
    key: Option<Vec<u8>>,
    /// The output without the entries of the list.
    pub(crate) rest: Vec<u8>,
    /// The object of all fields before the list, once that has begun.
    pub(crate) head: Option<Vec<u8>>,
    /// The whole entries that have not been taken yet.
    pub(crate) entries: Vec<Vec<u8>>,
    entry: Vec<u8>,
    /// The number of lists and objects that are open.
    depth: usize,
    in_list: bool,
    in_string: bool,
    after_backslash: bool,
}

impl Output {
    pub(crate) fn new(key: Option<&str>) -> Self {
        Self { key: key.map(|key| format!("\"{key}\"").into()), ..Self::default() }
    }

    pub(crate) fn push(&mut self, piece: &[u8]) {
        if self.key.is_none() {
            return self.rest.extend_from_slice(piece);
        }
        // The bytes before this place have gone where they belong.
        let mut done = 0;
        for (place, &byte) in piece.iter().enumerate() {
            if self.in_string {
                self.in_string = byte != b'"' || self.after_backslash;
                self.after_backslash = byte == b'\\' && !self.after_backslash;
                continue;
            }
            if self.in_list && self.depth == 2 && matches!(byte, b',' | b']') {
                self.end_entry(&piece[done..place]);
                self.in_list = byte == b',';
                done = place + usize::from(self.in_list);
            } else if self.depth == 1 && byte == b'[' {
                self.rest.extend_from_slice(&piece[done..=place]);
                done = place + 1;
                self.in_list = self.is_at_key();
                if self.in_list {
                    self.head = Some([&self.rest, &b"]}"[..]].concat());
                }
            }
            match byte {
                b'"' => self.in_string = true,
                b'[' | b'{' => self.depth += 1,
                b']' | b'}' => self.depth -= 1,
                _ => {}
            }
            // An entry that is a list or an object is passed on without waiting for the next one.
            if self.in_list && self.depth == 2 && matches!(byte, b']' | b'}') {
                self.end_entry(&piece[done..=place]);
                done = place + 1;
            }
        }
        if self.in_list { &mut self.entry } else { &mut self.rest }.extend_from_slice(&piece[done..]);
    }

    /// Whether the bracket that was just added to `rest` opens the value of the key.
    fn is_at_key(&self) -> bool {
        let before_bracket = self.rest[..self.rest.len() - 1].trim_ascii_end();
        let before_colon = before_bracket.strip_suffix(b":").unwrap_or_default().trim_ascii_end();
        self.key.as_ref().is_some_and(|key| before_colon.ends_with(key))
    }

    fn end_entry(&mut self, last_part: &[u8]) {
        self.entry.extend_from_slice(last_part);
        let entry = self.entry.trim_ascii();
        if !entry.is_empty() {
            self.entries.push(entry.to_vec());
        }
        self.entry.clear();
    }
}
