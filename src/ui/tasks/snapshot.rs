//! Answers a look-up's requests from a snapshot, fetching only the files that they need.

use std::{
    cell::{OnceCell, RefCell},
    collections::BTreeMap,
    rc::Rc,
};

use super::{
    replies::{Failure, Fetcher, Reply},
    routes::Route,
};
use crate::{
    engine::Date,
    import::{
        found::SearchMatch,
        json::walk,
        search_list,
        snapshot::{INDEX, Index},
    },
    ui::state::SnapshotAt,
};

pub struct Snapshot {
    at: SnapshotAt,
    fetcher: Fetcher,
    index: OnceCell<Index>,
    fetched: RefCell<BTreeMap<String, Rc<str>>>,
}

impl Snapshot {
    pub fn new(at: SnapshotAt, fetcher: Fetcher) -> Self {
        Self { at, fetcher, index: OnceCell::new(), fetched: RefCell::default() }
    }

    /// The snapshot's date, once something has been read from it.
    pub fn date(&self) -> Option<Date> {
        self.index.get().map(|index| index.date)
    }

    async fn text(&self, path: &str) -> Result<Rc<str>, Failure> {
        let address = match &self.at {
            SnapshotAt::Dropped(whole) => {
                return whole.parts.get(path).map(|place| whole.text[place.clone()].into()).ok_or(Failure::NoSnapshot);
            }
            SnapshotAt::Address(address) => address,
        };
        let known = self.fetched.borrow().get(path).cloned();
        if let Some(text) = known {
            return Ok(text);
        }
        let bytes = self.fetcher.get(address, path).await.map_err(|_| Failure::NoSnapshot)?;
        let text = Rc::<str>::from(String::from_utf8_lossy(&bytes));
        self.fetched.borrow_mut().insert(path.into(), text.clone());
        Ok(text)
    }

    async fn index(&self) -> Result<&Index, Failure> {
        if let Some(index) = self.index.get() {
            return Ok(index);
        }
        let index = Index::read(&self.text(INDEX).await?).map_err(|_| Failure::NoSnapshot)?;
        Ok(self.index.get_or_init(|| index))
    }

    async fn file(&self, name: &str) -> Result<Rc<str>, Failure> {
        self.text(&format!("{}/{name}.json", self.index().await?.folder)).await
    }

    pub async fn search(&self, query: &str) -> Result<Vec<SearchMatch>, Failure> {
        let has_details = self.index().await?.has_market;
        let list = self.file(if has_details { "search" } else { "list" }).await?;
        search_list::search(&list, has_details, query).map_err(|_| Failure::NoSnapshot)
    }

    pub async fn get(&self, route: Route<'_>) -> Reply {
        let (secid, part) = match route {
            Route::Curve => return Ok(self.file("curve").await?.as_bytes().into()),
            Route::OfzBoard => return Ok(self.file("ofz-board").await?.as_bytes().into()),
            Route::Board(secid) => (secid, "board"),
            Route::Description(secid) => (secid, "description"),
            Route::Schedule(secid, 0) => (secid, "schedule"),
            // A schedule is saved whole, and the list is searched here.
            Route::Schedule(..) | Route::Search(_) | Route::Boards(_) => return Ok(Vec::new()),
        };
        let bond = self.file(&format!("bonds/{secid}")).await?;
        let [reply] = walk::fields(&bond, [part]).map_err(|_| Failure::NoSnapshot)?;
        Ok(reply.ok_or(Failure::NoSnapshot)?.into())
    }
}
