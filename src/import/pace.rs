//! Lets a long read pause, so that a page can draw and answer meanwhile.

use std::{
    pin::{Pin, pin},
    task::{Context, Poll, Waker},
};

const ROWS_BETWEEN_PAUSES: usize = 256;

type Pause = Box<dyn Fn(Option<usize>) -> Pin<Box<dyn Future<Output = ()>>>>;

/// What to wait for now and then. It is told the row that the read has reached, where the work has rows.
pub struct Pace(pub Option<Pause>);

impl Pace {
    pub const NONE: Self = Self(None);

    pub async fn at_row(&self, row: usize) {
        if row % ROWS_BETWEEN_PAUSES == ROWS_BETWEEN_PAUSES - 1 {
            self.pause(Some(row)).await;
        }
    }

    /// Like [`Self::at_row`], for steps that are not the rows of the user's table.
    pub async fn at_step(&self, step: usize) {
        if step % ROWS_BETWEEN_PAUSES == ROWS_BETWEEN_PAUSES - 1 {
            self.pause(None).await;
        }
    }

    pub async fn pause(&self, row: Option<usize>) {
        if let Some(pause) = &self.0 {
            pause(row).await;
        }
    }
}

/// Runs a read that has [`Pace::NONE`], and so finishes in one step.
pub fn without_pauses<T>(read: impl Future<Output = T>) -> T {
    let mut read = pin!(read);
    loop {
        if let Poll::Ready(result) = read.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}
