//! The titles by which a schedule's columns are known.

use crate::import::files::headers::Roles;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    RecordDate,
    Other,
    Start,
    End,
    Date,
    Put,
    Call,
    RedemptionPercent,
    Redemption,
    Rate,
    Coupon,
    Kind,
    Face,
    Amount,
}

pub const RULES: [(Role, &str); 14] = [
    (Role::RecordDate, "дата+фиксац|record+date|recorddate"),
    (
        Role::Other,
        "№|#|no.|номер|number|фиксац|record|реестр|дней|дни.|days|длительн|приведен|present|дисконт|discount|прогноз|forecast|поток|cash+flow|нкд|accrued|остат|непогаш|outstanding|итого|всего|total|статус|status|налог|tax|дата+оферт|date+offer|купон+%+номинал|coupon+%+face",
    ),
    (Role::Start, "начал|start|begin|from.|periodstart"),
    (Role::End, "оконч|конец|end.|enddate|periodend"),
    (Role::Date, "дата|date|paymentdate|coupondate"),
    (Role::Put, "оферт|put.|offer"),
    (Role::Call, "колл|call."),
    (Role::RedemptionPercent, "погаш+%|аморт+%|redemp+%|amorti+%|principal+%"),
    (Role::Redemption, "погаш|аморт|redemp|amorti|principal|repay|выплат+номинал|основн+долг"),
    (Role::Rate, "ставк|rate.|couponrate|купон+%|coupon+%|годовых"),
    (Role::Kind, "тип.|вид.|событие|type.|kind.|event."),
    (Role::Coupon, "купон|coupon|interest|проценты"),
    (Role::Face, "номинал|face|par."),
    (Role::Amount, "сумма|размер|выплата|amount|payment|value."),
];

pub fn is_header(header: &[String]) -> bool {
    let roles = Roles::new(header, &RULES);
    let has = |wanted: &[Role]| wanted.iter().any(|role| roles.first(*role).is_some());
    has(&[Role::End, Role::Date])
        && has(&[Role::Coupon, Role::Rate, Role::Redemption, Role::RedemptionPercent, Role::Amount])
}
