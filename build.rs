//! Turns the page's catalogues into constants, so that a missing text does not compile, an unused
//! one fails the linter, and each is downloaded with the code that shows it.

use std::{
    collections::{BTreeMap, BTreeSet},
    env,
    error::Error,
    fmt::Write,
    fs,
    path::Path,
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn catalogue(language: &str) -> Result<BTreeMap<String, String>> {
    let mut texts = BTreeMap::new();
    for (key, text) in
        fs::read_to_string(format!("src/ui/locales/{language}.txt"))?.lines().filter_map(|line| line.split_once(" ="))
    {
        if texts.insert(key.to_owned(), text.trim_start().to_owned()).is_some() {
            return Err(format!("{language}.txt has {key} twice").into());
        }
    }
    Ok(texts)
}

fn placeholders(text: &str) -> BTreeSet<&str> {
    text.split('{').filter_map(|part| Some(part.split_once('}')?.0)).collect()
}

/// `field-horizon.cleanPrice` becomes `FIELD_HORIZON_CLEAN_PRICE`.
fn constant_name(key: &str) -> String {
    let spelt = key.chars().flat_map(|letter| {
        let starts_word = letter.is_ascii_uppercase() || !letter.is_ascii_alphanumeric();
        [starts_word.then_some('_'), letter.is_ascii_alphanumeric().then(|| letter.to_ascii_uppercase())]
    });
    spelt.flatten().collect()
}

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=src/ui/locales");
    // The build sets this to a hash of the sources, so that an edit counts whatever time its file bears.
    println!("cargo::rerun-if-env-changed=BONDCALC_BUILD_STAMP");
    if env::var_os("CARGO_FEATURE_FORM").is_none() {
        return Ok(());
    }
    let (russian, mut english) = (catalogue("ru")?, catalogue("en")?);
    let mut code = String::new();
    for (key, ru) in russian {
        let en = english.remove(&key).ok_or(format!("en.txt lacks {key}"))?;
        if placeholders(&ru) != placeholders(&en) {
            return Err(format!("the placeholders of {key} differ between the languages").into());
        }
        writeln!(code, "pub const {}: Text = Text {{ ru: {ru:?}, en: {en:?} }};", constant_name(&key))?;
    }
    if let Some(key) = english.keys().next() {
        return Err(format!("ru.txt lacks {key}").into());
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("texts.rs"), code)?)
}
