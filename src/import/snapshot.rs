//! A snapshot of the exchange's data, as `scripts/snapshot.mjs` writes it. Its parts are ISS's own replies.

use std::{borrow::Cow, io::Read};

#[cfg(feature = "page")]
use std::{collections::BTreeMap, ops::Range};

use flate2::read::GzDecoder;
use serde::Deserialize;

use crate::{
    engine::{Date, Result, base::excerpt},
    import::{
        grid::decode,
        json::{
            from_json,
            walk::{self, Cursor},
        },
        messages::ImportErrorKind,
        pace::Pace,
    },
};

const FORMAT: &str = "bondcalc-snapshot";
const MARKET_FORMAT: &str = "bondcalc-market";
const VERSION: &str = "1";
const MAX_UNPACKED: usize = 200 << 20;
/// So many bytes are unpacked between pauses.
const UNPACKED_AT_A_TIME: u64 = 256 << 10;
/// A file says what it is within this many bytes.
const HEAD_BYTES: usize = 100;
pub const INDEX: &str = "index.json";

/// The snapshot's `index.json`, which is the one file whose name never changes.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub struct Index {
    pub date: Date,
    /// Where the other files are.
    pub folder: String,
    /// The folder has the screener's file and `search.json`, which the first snapshots lack.
    #[serde(default)]
    pub has_market: bool,
}

fn check_version(version: Option<&str>) -> Result<()> {
    match version {
        Some(VERSION) => Ok(()),
        Some(newer) => Err(ImportErrorKind::NewerVersion { version: excerpt(newer) }.at("file")),
        None => Err(ImportErrorKind::NoData.at("file")),
    }
}

/// Refuses an object that does not name this format, or that is of a newer version.
fn check_head(object: &str, format: &str) -> Result<()> {
    let [named, version] = walk::fields(object, ["format", "version"])?;
    check_version(if named.is_some_and(|named| walk::text(named) == format) { version } else { None })
}

impl Index {
    pub fn read(text: &str) -> Result<Self> {
        check_head(text, FORMAT).and_then(|()| from_json(text))
    }
}

/// Which of a snapshot's files a text is.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// All of the snapshot in one file.
    Whole,
    /// The screener's file.
    Market,
}

/// The kind of an unpacked file, if it is a snapshot's.
pub fn kind_of(bytes: &[u8]) -> Option<Kind> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_BYTES)]);
    let kinds = [(FORMAT, Kind::Whole), (MARKET_FORMAT, Kind::Market)];
    kinds.into_iter().find(|(format, _)| head.contains(&format!("\"{format}\""))).map(|(_, kind)| kind)
}

pub fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1F, 0x8B])
}

/// The file's bytes, unpacked unless a browser has done that already.
pub async fn unpacked<'a>(bytes: &'a [u8], pace: &Pace) -> Result<Cow<'a, [u8]>> {
    if !is_packed(bytes) {
        return Ok(bytes.into());
    }
    let mut source = GzDecoder::new(bytes);
    let mut unpacked = Vec::new();
    while unpacked.len() <= MAX_UNPACKED {
        match source.by_ref().take(UNPACKED_AT_A_TIME).read_to_end(&mut unpacked) {
            Ok(0) => return Ok(unpacked.into()),
            Ok(_) => pace.pause(None).await,
            Err(_) => return Err(ImportErrorKind::FileCut.at("file")),
        }
    }
    Err(ImportErrorKind::FileTooLarge { megabytes: MAX_UNPACKED >> 20 }.at("file"))
}

/// A snapshot's file as text. The script writes UTF-8, so other encodings are tried only if it is not that.
pub fn text_of(unpacked: &[u8]) -> Result<Cow<'_, str>> {
    match str::from_utf8(unpacked) {
        Ok(text) => Ok(text.trim_start_matches('\u{feff}').into()),
        Err(_) => decode::text(unpacked),
    }
}

/// A cursor before the first of a whole snapshot's parts, each of which is a path and then a value.
pub fn parts(whole: &str) -> Result<Cursor<'_>> {
    let mut cursor = Cursor::inside(whole);
    let mut version = None;
    while let Some(key) = cursor.key()? {
        if key == "files" {
            check_version(version)?;
            cursor.enter();
            return Ok(cursor);
        }
        let value = cursor.value()?;
        if key == "version" {
            version = value;
        }
    }
    Err(ImportErrorKind::NoData.at("file"))
}

/// Where each part of a whole snapshot is in its text, by its path.
#[cfg(feature = "page")]
pub async fn places_of_parts(whole: &str, pace: &Pace) -> Result<BTreeMap<String, Range<usize>>> {
    let mut cursor = parts(whole)?;
    let mut places = BTreeMap::new();
    while let Some(path) = cursor.key()? {
        let part = cursor.value()?.ok_or_else(|| ImportErrorKind::FileCut.at("file"))?;
        let start = part.as_ptr().addr() - whole.as_ptr().addr();
        places.insert(path.into_owned(), start..start + part.len());
        pace.pause(None).await;
    }
    Ok(places)
}

/// What the screener's file says before its pages.
pub struct MarketHead<'a> {
    pub date: Date,
    pub bond_count: usize,
    /// A reply with the zero-coupon curve and the board of OFZ.
    pub rates: &'a str,
}

impl<'a> MarketHead<'a> {
    pub fn read(head: &'a str) -> Result<Self> {
        check_head(head, MARKET_FORMAT)?;
        let [Some(date), Some(bonds), Some(rates)] = walk::fields(head, ["date", "bonds", "rates"])? else {
            return Err(ImportErrorKind::NoData.at("file"));
        };
        Ok(Self { date: from_json(date)?, bond_count: from_json(bonds)?, rates })
    }
}
