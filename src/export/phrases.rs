//! The words in exported files.

use crate::{
    engine::base::{Date, message::messages},
    text::EXPORT,
};

messages! {
    pub enum Phrase in EXPORT {
        ScheduleColumns = "export-schedule-columns",
        RecordDate = "export-record-date",
        IndexColumns = "export-index-columns",
        Yes = "export-yes",
        Bond = "export-bond",
        Payment { amount: String, currency: String } = "export-payment",
        Forecast { amount: String, currency: String } = "export-forecast",
        Put { price: f64 } = "export-put",
        Call { price: f64 } = "export-call",
        Present { until: Date } = "export-present",
        Coupon { amount: String } = "export-coupon",
        Repayment { amount: String } = "export-repayment",
        LastDay = "export-last-day",
        TradeColumns = "export-trade-columns",
        ReportedTradeColumns = "export-reported-trade-columns",
        ScreenColumns = "export-screen-columns",
        Buy = "export-buy",
        Sell = "export-sell",
    }
}

impl Phrase {
    /// The phrase that a forecast payment will have once it is set. Its event must keep its identifier then.
    pub fn once_set(&self) -> Self {
        match self.clone() {
            Self::Forecast { amount, currency } => Self::Payment { amount, currency },
            other => other,
        }
    }
}

#[test]
fn each_phrase_has_its_text() {
    crate::text::assert_worded(&EXPORT, Phrase::SIGNATURES);
}
