//! Record dates (даты фиксации): which payments the buyer gets.

use super::{NextPayment, Note, Request, calendar, sheet::Sheet};

pub fn add(request: &Request, sheet: &mut Sheet) {
    for coupon in request.bond.coupons.iter().filter(|coupon| coupon.end > request.settlement) {
        let Some(record_date) = coupon.record_date else { return };
        if record_date < request.settlement {
            sheet.note(Note::warning("record-date-passed").with(record_date).with(coupon.end));
            continue;
        }
        let last_day_to_buy = (!request.is_kase()).then(|| calendar::last_trade_for(record_date));
        for doubt in last_day_to_buy.iter().flat_map(|day| calendar::doubts(*day, record_date)) {
            sheet.note(Note { warning: false, ..doubt });
        }
        sheet.0.next_payment = Some(NextPayment { date: coupon.end, record_date, last_day_to_buy });
        return;
    }
}
