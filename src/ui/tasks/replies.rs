//! Fetching a reply, reading it, and why either may fail.

use wasm_bindgen_futures::JsFuture;

use crate::{
    engine::{CurveSource, Error, Note},
    import::{found::Imported, options::ImportOptions, pace::Pace, read::read_replies},
    ui::{
        host::Host,
        state::{App, RequestToken},
        wording::t,
    },
};

const PATIENCE_SECONDS: u32 = 15;

pub enum Failure {
    Unreachable,
    Refused,
    Slow,
    NotFound,
    NoSchedule,
    NoSnapshot,
    OtherBond,
    Unreadable(Error),
    /// The OFZ board gives no curve, for this reason.
    NoCurve(Note),
}

pub type Reply = Result<Vec<u8>, Failure>;

impl Failure {
    /// The code of a widget's error event, and the message.
    pub fn worded(&self, app: App) -> (&str, String) {
        let (code, text) = match self {
            Self::Unreachable => {
                return ("iss-failed", [t::ISS_FAILED, t::UNREACHABLE_CAUSE].map(|text| app.text(text)).join(" "));
            }
            Self::Unreadable(error) => {
                return (error.code(), [app.text(t::ISS_UNREADABLE), &error.message(app.language())].join(" "));
            }
            Self::NoCurve(why) => return (why.code(), why.message(app.language())),
            Self::Refused => ("iss-refused", t::ISS_REFUSED),
            Self::Slow => ("iss-slow", t::ISS_SLOW),
            Self::NotFound => ("iss-not-found", t::ISS_NOT_FOUND),
            Self::NoSchedule => ("iss-no-schedule", t::ISS_NO_SCHEDULE),
            Self::NoSnapshot => ("snapshot-failed", t::SNAPSHOT_FAILED),
            Self::OtherBond => ("iss-other-bond", t::ISS_OTHER_BOND),
        };
        (code, app.text_with(text, &[&f64::from(PATIENCE_SECONDS)]))
    }
}

pub async fn read(replies: &[Vec<u8>]) -> Result<Imported, Error> {
    read_replies(replies, &ImportOptions::default(), &Pace::NONE).await
}

pub async fn curves(reply: Reply) -> Result<Imported, Failure> {
    let curves = read(&[reply?]).await.map_err(Failure::Unreadable)?.curves;
    Some(Imported { curves, ..Imported::default() }).filter(|found| !found.curves.is_empty()).ok_or(Failure::Refused)
}

pub async fn ruonia_curve(ofz_board: Reply) -> Result<Imported, Failure> {
    let found = read(&[ofz_board?]).await.map_err(Failure::Unreadable)?;
    if found.market.ruonia_curve.as_ref().is_some_and(|curve| curve.source == Some(CurveSource::OfzBoard)) {
        return Ok(Imported { market: found.market, ..Imported::default() });
    }
    Err(found
        .warnings
        .into_iter()
        .find(|note| note.code().starts_with("board-"))
        .map_or(Failure::Refused, Failure::NoCurve))
}

/// Makes the requests of one look-up, and none once a later look-up has begun.
#[derive(Clone, Copy)]
pub struct Fetcher {
    pub app: App,
    pub token: RequestToken,
}

impl Fetcher {
    /// Fetches a path. The request is made at once, so several can be on their way together.
    pub fn get(&self, address: &str, path: &str) -> impl Future<Output = Reply> + use<> {
        let host = if self.token.is_current() { self.app.host() } else { None };
        fetch(host, &joined(address, path), PATIENCE_SECONDS)
    }
}

pub fn joined(address: &str, path: &str) -> String {
    format!("{}/{path}", address.trim_end_matches('/'))
}

/// Makes a request at once, unless the calculator is unmounted and there is no host.
pub fn fetch(host: Option<Host>, url: &str, patience_seconds: u32) -> impl Future<Output = Reply> + use<> {
    let reply = host.map(|host| JsFuture::from(host.fetch(url, patience_seconds)));
    async move {
        let bytes = reply.ok_or(Failure::Unreachable)?.await.map_err(|cause| match cause.as_string().as_deref() {
            Some("refused") => Failure::Refused,
            Some("slow") => Failure::Slow,
            _ => Failure::Unreachable,
        })?;
        Ok(js_sys::Uint8Array::new(&bytes).to_vec())
    }
}
