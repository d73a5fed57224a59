//! The catalogues of texts agree with each other and with the code.

use std::{collections::BTreeMap, fs, path::Path};

fn files(folder: &Path, extension: &str) -> Vec<String> {
    let read = |path: std::path::PathBuf| match path.extension() {
        None => files(&path, extension),
        Some(own) if own == extension => vec![fs::read_to_string(path).unwrap()],
        _ => Vec::new(),
    };
    fs::read_dir(folder).unwrap().flat_map(|entry| read(entry.unwrap().path())).collect()
}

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
    for folder in ["src/text", "src/ui/locales"] {
        assert_eq!(catalogue(&format!("{folder}/ru")), catalogue(&format!("{folder}/en")));
    }
}

#[test]
fn every_key_in_the_code_has_a_text() {
    let source = files(Path::new("src"), "rs").concat();
    let uses = [
        ("src/text/en", ["Error::new(\"", "Note::new(\"", "Note::warning(\""]),
        ("src/ui/locales/en", [".t(\"", "app.fill(\"", ".notify(\""]),
    ];
    for (folder, calls) in uses {
        let texts = catalogue(folder);
        for key in calls.iter().flat_map(|call| source.split(call).skip(1)).map(|rest| rest.split('"').next().unwrap())
        {
            assert!(texts.contains_key(key), "no text for {key}");
        }
    }
}
