//! Bytes to text: UTF-8, UTF-16, or a code page.

use std::borrow::Cow;

use crate::{engine::Result, import::messages::ImportErrorKind};

/// Bytes 0x80–0xBF of windows-1251; the rest are А–я in order. A table is a few hundred bytes,
/// where a general decoder would link in every other code page.
const WINDOWS_1251: &str = "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\u{fffd}™љ›њќћџ\u{a0}ЎўЈ¤Ґ¦§Ё©Є«¬\u{ad}®Ї°±Ііґµ¶·ё№є»јЅѕї";

/// Bytes 0xE0–0xFF of DOS's code page 866. А–п are 0x80–0xAF, and the rest draw boxes.
const DOS_866: &str = "рстуфхцчшщъыьэюяЁёЄєЇїЎў°∙·√№¤■\u{a0}";
/// Bytes 0x80–0x9F of windows-1252; the rest are Latin-1.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";

/// Decodes text of one byte a character, and guesses its code page. Russian words are runs of high bytes, while a
/// Western accent stands among plain letters.
pub fn code_page(bytes: &[u8]) -> String {
    let pairs = |is_it: fn(u8, u8) -> bool| bytes.windows(2).filter(|pair| is_it(pair[0], pair[1])).count();
    let windows = pairs(|one, next| one >= 0xC0 && next >= 0xC0);
    let dos = pairs(|one, next| one.min(next) >= 0x80 && one.min(next) < 0xB0 && one.min(next) != 0xA0);
    let western =
        pairs(|one, next| one.is_ascii_alphabetic() && next >= 0xC0 || one >= 0xC0 && next.is_ascii_alphabetic());
    let table: Vec<char> = if western > windows + dos {
        WINDOWS_1252.chars().chain('\u{a0}'..='ÿ').collect()
    } else if 2 * dos > windows {
        ('А'..='п').chain([' '; 48]).chain(DOS_866.chars()).collect()
    } else {
        WINDOWS_1251.chars().chain('А'..='я').collect()
    };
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

/// A few stray bytes do not make a file a code page's, whose letters seldom pass for UTF-8.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut sound = 0;
    let mut stray = 0;
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    sound > 4 * stray
}

/// Decodes a file in whatever encoding it has. A file that is no text is refused.
pub fn text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let mut text = match (utf16_order(bytes), std::str::from_utf8(bytes)) {
        (Some(join), _) => {
            let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(join).collect();
            Cow::Owned(String::from_utf16_lossy(&units))
        }
        (None, Ok(text)) => Cow::Borrowed(text),
        (None, Err(_)) if is_mostly_utf8(bytes) => String::from_utf8_lossy(bytes),
        (None, Err(_)) => Cow::Owned(code_page(bytes)),
    };
    // Marks that editors and copying leave behind: a byte-order mark, a zero-width space, DOS's end of file.
    let is_stray = |c: char| matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
    if text.contains(is_stray) || text.ends_with('\0') {
        text = Cow::Owned(text.trim_end_matches('\0').replace(is_stray, ""));
    }
    if text.starts_with("%PDF") || text.bytes().take(4096).any(|byte| byte < 9) {
        return Err(ImportErrorKind::NotText.at("file"));
    }
    Ok(text)
}

/// The number of the first line in which a byte could not be decoded.
pub fn first_damaged_line(text: &str) -> Option<usize> {
    let before = &text[..text.find(char::REPLACEMENT_CHARACTER)?];
    Some(before.matches('\n').count() + 1)
}
