//! From the bytes of a file to its text.

const REPLACEMENT: char = char::REPLACEMENT_CHARACTER;

/// Reads UTF-32 and UTF-16, known by their byte-order mark or their zero bytes, and otherwise UTF-8.
///
/// The bytes of other encodings become U+FFFD, which does no harm in a comment and is refused
/// elsewhere. No byte of a wide character in Shift-JIS, EUC or GBK is a `*`, a `/` or a line break,
/// so those comments end where they should.
pub fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, _, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes),
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            // Two bytes of another encoding can pass for one of the rare line breaks.
            Err(_) => return tidy(&String::from_utf8_lossy(bytes)),
        },
    };
    tidy(&text).replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n")
}

/// Drops the marks at the start and the end of a file, and makes every line end in `\n`.
fn tidy(text: &str) -> String {
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\x1A');
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit));
    text.map(|c| c.unwrap_or(REPLACEMENT)).chain(rest.first().map(|_| REPLACEMENT)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    let text = units.iter().map(|&bytes| char::from_u32(unit(bytes)));
    text.map(|c| c.unwrap_or(REPLACEMENT)).chain(rest.first().map(|_| REPLACEMENT)).collect()
}
