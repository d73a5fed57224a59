//! A snapshot of the exchange's data, as `scripts/snapshot.mjs` writes it. Its parts are ISS's own replies.

use std::{collections::BTreeMap, io::Read};

use flate2::read::GzDecoder;
use serde::Deserialize;

use crate::{
    engine::{Date, Result, base::excerpt},
    import::{
        found::SearchMatch,
        json::{from_json, walk},
        letters::fold,
        messages::ImportErrorKind,
    },
};

const FORMAT: &str = "bondcalc-snapshot";
const VERSION: &str = "1";
const MAX_UNPACKED: usize = 200 << 20;
pub const INDEX: &str = "index.json";

/// The snapshot's `index.json`, which is the one file whose name never changes.
#[derive(Deserialize)]
pub struct Index {
    pub date: Date,
    /// Where the other files are.
    pub folder: String,
}

fn check_version(text: &str) -> Result<()> {
    match walk::fields(text, ["format", "version"])? {
        [Some(format), Some(VERSION)] if walk::text(format) == FORMAT => Ok(()),
        [Some(format), Some(version)] if walk::text(format) == FORMAT => {
            Err(ImportErrorKind::NewerVersion { version: excerpt(version) }.at("file"))
        }
        _ => Err(ImportErrorKind::NoData.at("file")),
    }
}

impl Index {
    pub fn read(text: &str) -> Result<Self> {
        check_version(text).and_then(|()| from_json(text))
    }
}

/// The bonds of the list that have every word of the query. Each row is a code, a short name, an ISIN and a full name.
pub fn search(list: &str, query: &str) -> Result<Vec<SearchMatch>> {
    let query = fold(query);
    let is_found = |row: &[String; 4]| {
        let known_as = fold(&row.join(" "));
        query.split_whitespace().all(|word| known_as.contains(word))
    };
    let found = from_json::<Vec<[String; 4]>>(list)?.into_iter().filter(is_found);
    Ok(found
        .map(|[secid, name, isin, _]| SearchMatch {
            secid,
            name,
            isin: Some(isin).filter(|isin| !isin.is_empty()),
            issuer: None,
            is_traded: true,
        })
        .collect())
}

/// Whether a file could be a whole snapshot: packed, or unpacked by the browser that saved it.
pub fn is_whole(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1F, 0x8B]) || bytes.starts_with(b"{\"format\":\"bondcalc-snapshot\"")
}

/// The parts of a whole snapshot, by their paths.
pub fn unpack(bytes: &[u8]) -> Result<BTreeMap<String, String>> {
    let mut text = String::new();
    let source: Box<dyn Read> = if bytes.starts_with(b"{") { Box::new(bytes) } else { Box::new(GzDecoder::new(bytes)) };
    let outcome = source.take(MAX_UNPACKED as u64 + 1).read_to_string(&mut text);
    if text.len() > MAX_UNPACKED {
        return Err(ImportErrorKind::FileTooLarge { megabytes: MAX_UNPACKED >> 20 }.at("file"));
    }
    outcome.map_err(|_| ImportErrorKind::FileCut.at("file"))?;
    check_version(&text)?;
    let [files] = walk::fields(&text, ["files"])?;
    let mut parts = BTreeMap::new();
    walk::members(files.unwrap_or_default(), &mut |path, part| {
        if let Some(path) = path {
            parts.insert(path.to_owned(), part.to_owned());
        }
        Ok(())
    })?;
    Ok(parts)
}
