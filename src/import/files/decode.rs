//! Bytes to text: UTF-8, UTF-16 or windows-1251.

use std::borrow::Cow;

use crate::{engine::Result, import::files::Fault};

/// Bytes 0x80–0xBF of windows-1251; the rest are А–я in order. One table is a few hundred bytes,
/// where a general decoder would link in every other code page.
const WINDOWS_1251: &str = "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\u{fffd}™љ›њќћџ\u{a0}ЎўЈ¤Ґ¦§Ё©Є«¬\u{ad}®Ї°±Ііґµ¶·ё№є»јЅѕї";

fn windows_1251(bytes: &[u8]) -> String {
    let table: Vec<char> = WINDOWS_1251.chars().chain('А'..='я').collect();
    bytes.iter().map(|&byte| if byte < 0x80 { char::from(byte) } else { table[usize::from(byte - 0x80)] }).collect()
}

/// How to join two bytes, if the text is UTF-16. Without a mark, the high bytes of Latin and
/// Cyrillic letters (0 and 4) give it away.
fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let head = &bytes[..bytes.len().min(400)];
    let is_high = |offset: usize| {
        head.iter().skip(offset).step_by(2).filter(|byte| matches!(byte, 0 | 4)).count() * 3 > head.len()
    };
    match bytes {
        [0xFF, 0xFE, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => Some(u16::from_be_bytes),
        _ if is_high(1) => Some(u16::from_le_bytes),
        _ if is_high(0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

pub fn text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if bytes.starts_with(&[0xD0, 0xCF, 0x11, 0xE0]) {
        return Err(Fault::OldExcel.at("file"));
    }
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let mut text = match (utf16_order(bytes), std::str::from_utf8(bytes)) {
        (Some(join), _) => {
            let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(join).collect();
            Cow::Owned(String::from_utf16_lossy(&units))
        }
        (None, Ok(text)) => Cow::Borrowed(text),
        (None, Err(_)) => Cow::Owned(windows_1251(bytes)),
    };
    // Marks that editors and copying leave behind: a byte-order mark, a zero-width space, DOS's end of file.
    let is_stray = |c: char| matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
    if text.contains(is_stray) || text.ends_with('\0') {
        text = Cow::Owned(text.trim_end_matches('\0').replace(is_stray, ""));
    }
    if text.starts_with("%PDF") || text.bytes().take(4096).any(|byte| byte < 9) {
        return Err(Fault::NotText.at("file"));
    }
    Ok(text)
}
