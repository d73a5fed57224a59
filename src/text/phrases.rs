//! Wording that is neither an error nor a note.

use crate::engine::base::{Date, message::messages};

messages! {
    /// The start of an error about a file, and the words in exported files.
    pub enum Phrase {
        InRow { row: usize } = "in-row",
        ExportScheduleColumns = "export-schedule-columns",
        ExportRecordDate = "export-record-date",
        ExportIndexColumns = "export-index-columns",
        ExportYes = "export-yes",
        ExportBond = "export-bond",
        ExportPayment { amount: String, currency: String } = "export-payment",
        ExportForecast { amount: String, currency: String } = "export-forecast",
        ExportPut { price: f64 } = "export-put",
        ExportCall { price: f64 } = "export-call",
        ExportPresent { until: Date } = "export-present",
    }
}
