//! The zip archive of an xlsx or ods workbook, unpacked within a limit.

use std::{
    collections::BTreeMap,
    io::{Cursor, Read},
};

use zip::ZipArchive;

use crate::{
    engine::{Error, Result},
    import::{messages::ImportErrorKind, pace::Pace},
};

pub const MAX_UNPACKED: usize = 100 << 20;
const BYTES_BETWEEN_PAUSES: u64 = 1 << 19;

pub fn too_large() -> Error {
    ImportErrorKind::UnpackedTooLarge { megabytes: MAX_UNPACKED >> 20 }.at("file")
}

pub fn damaged() -> Error {
    ImportErrorKind::BadWorkbook.at("file")
}

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// Each part's place in the archive, by its plain name.
    parts: BTreeMap<String, usize>,
    /// How much more may be unpacked.
    room: u64,
}

/// A part's name as it is looked up. Names ignore case, which 1C relies on, and some programs write backslashes.
fn plain_name(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_ascii_lowercase()
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
        let names = archive.file_names().enumerate();
        let parts = names.filter_map(|(index, name)| Some((plain_name(&name.ok()?), index))).collect();
        Ok(Self { archive, parts, room: MAX_UNPACKED as u64 })
    }

    /// The parts' names, in lower case and in the order of the archive.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.archive.file_names().flatten().map(|name| plain_name(&name))
    }

    pub fn has(&self, name: &str) -> bool {
        self.parts.contains_key(&plain_name(name))
    }

    /// A missing part is empty.
    pub async fn part(&mut self, name: &str, pace: &Pace) -> Result<String> {
        let Some(&index) = self.parts.get(&plain_name(name)) else { return Ok(String::new()) };
        let mut file = self.archive.by_index(index).map_err(|_| damaged())?;
        if file.size() > self.room {
            return Err(too_large());
        }
        let mut bytes = Vec::with_capacity(file.size() as usize);
        loop {
            let unpacked =
                (&mut file).take(BYTES_BETWEEN_PAUSES).read_to_end(&mut bytes).map_err(|_| damaged())? as u64;
            self.room = self.room.checked_sub(unpacked).ok_or_else(too_large)?;
            if unpacked < BYTES_BETWEEN_PAUSES {
                return String::from_utf8(bytes).map_err(|_| damaged());
            }
            pace.pause(None).await;
        }
    }
}
