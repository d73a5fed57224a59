//! The page's texts agree with each other and with the code. Errors and notes are tested in `src/text`.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::Path,
};

use crate::support::files;

/// Each key with the sorted placeholders of its text.
fn catalogue(folder: &str) -> BTreeMap<String, Vec<String>> {
    let entry = |line: &str| {
        let (key, text) = line.split_once(" =")?;
        let mut slots: Vec<_> =
            text.split('{').skip(1).map(|rest| rest.split('}').next().unwrap().to_owned()).collect();
        slots.sort();
        Some((key.to_owned(), slots))
    };
    files(Path::new(folder), "txt").concat().lines().filter_map(entry).collect()
}

#[test]
fn both_languages_have_the_same_keys_and_placeholders() {
    assert_eq!(catalogue("src/ui/locales/ru"), catalogue("src/ui/locales/en"));
}

#[test]
fn every_key_in_the_code_has_a_text() {
    let (source, texts) = (files(Path::new("src"), "rs").concat(), catalogue("src/ui/locales/en"));
    let uses = [".t(\"", "app.fill(\"", ".notify(\""].iter().flat_map(|call| source.split(call).skip(1));
    for key in uses.map(|rest| rest.split('"').next().unwrap()) {
        assert!(texts.contains_key(key), "no text for {key}");
    }
}

/// A key is written whole, or is put together from parts at its dashes and dots.
#[test]
fn every_text_is_used() {
    let source = [files(Path::new("src"), "rs"), files(Path::new("www"), "js")].concat().concat();
    let quoted: BTreeSet<_> = source.split('"').collect();
    fn is_written(quoted: &BTreeSet<&str>, key: &str) -> bool {
        let is_part = |part: &str| ["", "-", "."].iter().any(|end| quoted.contains(&*format!("{part}{end}")));
        let mut joints = key.match_indices(['-', '.']).map(|(at, _)| (&key[..at], &key[at + 1..]));
        is_part(key)
            || joints.any(|(head, tail)| is_part(head) && (is_written(quoted, tail) || is_part(&format!("-{tail}"))))
    }
    let unused: Vec<_> = catalogue("src/ui/locales/en").into_keys().filter(|key| !is_written(&quoted, key)).collect();
    assert_eq!(unused, [""; 0]);
}
