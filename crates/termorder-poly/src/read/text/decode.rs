//! From bytes to text: UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, or else Windows-1252.

use std::borrow::Cow;

use crate::ReadError;
use crate::read::error::Fault;

/// Windows-1252 from 0x80 to 0x9f. Everywhere else it is Latin-1.
const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text in `bytes`, without its byte-order mark. What is not Unicode is taken for Windows-1252.
///
/// # Errors
/// If UTF-16 or UTF-32 is cut short or malformed.
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0, 1..=255, ..] => utf32(bytes, u32::from_be_bytes),
        _ => {
            // Text never holds a NUL, but UTF-16 has one in every ASCII character.
            let head = &bytes[..bytes.len().min(256)];
            let zeros = |offset| head.iter().skip(offset).step_by(2).filter(|&&b| b == 0).count();
            match (zeros(0), zeros(1)) {
                (even, odd) if odd > even && odd * 8 >= head.len() => utf16(bytes, u16::from_le_bytes),
                (even, odd) if even > odd && even * 8 >= head.len() => utf16(bytes, u16::from_be_bytes),
                _ => Ok(eight_bit(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes))),
            }
        }
    }
}

/// UTF-8 wherever it is valid, so that a comment in a legacy encoding does not spoil the rest.
fn eight_bit(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Cow::Borrowed(text);
    }
    let windows: Vec<char> = WINDOWS.chars().collect();
    let legacy =
        |&byte: &u8| windows.get(usize::from(byte).wrapping_sub(0x80)).map_or(char::from(byte), |&c| c);
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(legacy));
    }
    Cow::Owned(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>, ReadError> {
    let (units, rest) = bytes.as_chunks();
    collect(char::decode_utf16(units.iter().map(|&pair| unit(pair))).map(Result::ok), rest, "UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'_, str>, ReadError> {
    let (units, rest) = bytes.as_chunks();
    collect(units.iter().map(|&four| char::from_u32(unit(four))), rest, "UTF-32")
}

fn collect(
    characters: impl Iterator<Item = Option<char>>,
    rest: &[u8],
    encoding: &str,
) -> Result<Cow<'static, str>, ReadError> {
    let mut text = String::new();
    for character in characters.chain(rest.first().map(|_| None)) {
        let Some(character) = character else {
            let fault = Fault::new(text.len(), format!("the file starts as {encoding} but is damaged here"));
            return Err(fault.way_out("save it as UTF-8").locate(&text));
        };
        text.push(character);
    }
    Ok(Cow::Owned(text))
}
