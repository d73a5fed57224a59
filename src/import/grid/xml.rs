//! Walks an XML text, for ISS's replies, workbooks and lists of records.

use quick_xml::{Reader, XmlVersion, escape::unescape, events::Event};

use crate::{
    engine::{Result, base::excerpt},
    import::{
        messages::ImportErrorKind,
        pace::{self, Pace},
    },
};

pub const MAX_DEPTH: usize = 64;
/// About as many elements make a row of a workbook.
const ELEMENTS_IN_STEP: usize = 16;

/// An element's attributes, each as its local name and its value.
pub type Attributes = Vec<(String, String)>;

pub enum Node<'a> {
    /// An element starts. Its name has no namespace.
    Open(&'a str, Attributes),
    Close(&'a str),
    Text(&'a str),
}

pub fn attribute<'a>(attributes: &'a [(String, String)], name: &str) -> Option<&'a str> {
    attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
}

pub fn parsed<T: std::str::FromStr>(attributes: &Attributes, name: &str) -> Option<T> {
    attribute(attributes, name)?.parse().ok()
}

/// The name of the first element, if the text is markup.
pub fn root(text: &str) -> Option<&str> {
    let mut tags = text.trim_start().strip_prefix('<')?.split('<');
    let first = tags.find(|tag| tag.starts_with(char::is_alphabetic)).unwrap_or_default();
    first.split(|c: char| c.is_whitespace() || matches!(c, '>' | '/')).next()
}

/// Calls `visit` with each node. A text that stops before its root closes is an error.
pub fn walk(text: &str, visit: &mut dyn FnMut(Node) -> Result<()>) -> Result<()> {
    pace::without_pauses(walk_with_pauses(text, &Pace::NONE, visit))
}

/// [`walk`] for a text that may be long.
pub async fn walk_with_pauses(text: &str, pace: &Pace, visit: &mut dyn FnMut(Node) -> Result<()>) -> Result<()> {
    let bad = |cause: &dyn ToString| ImportErrorKind::BadXml { detail: excerpt(&cause.to_string()) }.at("file");
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut depth = 0;
    let mut elements = 0;
    loop {
        match reader.read_event().map_err(|e| bad(&e))? {
            Event::Start(element) => {
                depth += 1;
                if depth > MAX_DEPTH {
                    return Err(ImportErrorKind::TooDeep { levels: MAX_DEPTH }.at("file"));
                }
                let mut attributes = Vec::new();
                for attribute in element.attributes().with_checks(false) {
                    let attribute = attribute.map_err(|e| bad(&e))?;
                    let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|e| bad(&e))?;
                    attributes.push((attribute.key.local_name().into_inner().to_owned(), value.into_owned()));
                }
                visit(Node::Open(element.local_name().into_inner(), attributes))?;
            }
            Event::End(element) => {
                depth = depth.saturating_sub(1);
                visit(Node::Close(element.local_name().into_inner()))?;
                elements += 1;
                if elements % ELEMENTS_IN_STEP == 0 {
                    pace.at_step(elements / ELEMENTS_IN_STEP).await;
                }
            }
            Event::Text(text) => visit(Node::Text(&text))?,
            Event::CData(text) => visit(Node::Text(&text))?,
            Event::GeneralRef(name) => visit(Node::Text(&unescape(&format!("&{};", &*name)).map_err(|e| bad(&e))?))?,
            Event::Eof if depth > 0 => return Err(ImportErrorKind::FileCut.at("file")),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
