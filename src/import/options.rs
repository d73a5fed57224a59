//! The choices that a user can make about how a file is read.

use crate::{
    engine::base::{
        message::{Key, Message, messages},
        model::*,
    },
    import::{dates::DateOrder, number::DecimalMark},
    text::FILES,
};

/// Choices for a file that is ambiguous or misread. Each is found from the content when absent.
#[apply(Input!)]
#[derive(Default)]
pub struct ImportOptions {
    /// The answer to an `ambiguous-date` error.
    pub date_order: Option<DateOrder>,
    /// The answer to an `ambiguous-number` error.
    pub decimal_mark: Option<DecimalMark>,
    /// For each table that could be a schedule, in the order of the files.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tables: Vec<TableOptions>,
    /// A table of dates, bonds, quantities and prices lists purchases, and is not an index's daily rows.
    pub trades: Option<bool>,
}

impl ImportOptions {
    pub(super) fn columns_of(&self, table: usize) -> &[ColumnRole] {
        self.tables.get(table).map_or(&[], |table| &table.columns)
    }
}

/// How to read one table.
#[apply(Input!)]
#[derive(Default)]
pub struct TableOptions {
    /// The role of each column, from the table's first. With them, a table needs no header.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<ColumnRole>,
}

impl TableOptions {
    /// A table with these roles.
    pub fn new(columns: Vec<ColumnRole>) -> Self {
        Self { columns }
    }
}

/// What a column of a schedule holds.
#[apply(Choice!)]
pub enum ColumnRole {
    /// As found from its title and its cells.
    Auto,
    /// Not read.
    Ignore,
    /// The date of a payment, or a whole period.
    Date,
    /// The start of a coupon period.
    Start,
    /// The record date (дата фиксации).
    RecordDate,
    /// The length of a coupon period in days.
    Days,
    /// The coupon in money.
    Coupon,
    /// The coupon in money, which falls because the face is repaid in parts that the table does not list.
    FallingCoupon,
    /// The coupon in percent of the face.
    CouponPercent,
    /// The coupon rate, percent a year.
    Rate,
    /// The coupon rate as a fraction: 0.12 for 12%.
    RateFraction,
    /// A repayment in money.
    Redemption,
    /// A repayment in percent of the face.
    RedemptionPercent,
    /// The coupon and the repayment together, or whichever of them a column of kinds names.
    Payment,
    /// The face outstanding before the payment.
    Face,
    /// The face outstanding after the payment.
    FaceAfter,
    /// The price of a put, percent.
    Put,
    /// The price of a call, percent.
    Call,
    /// What the row is: a coupon, a repayment, both, or an offer.
    Kind,
    /// The bond's ISIN or name, in a table of several.
    Bond,
    /// The currency of the amounts.
    Currency,
}

/// Declares each role's name in words, and the list of roles.
macro_rules! names {
    ($($role:ident = $code:literal,)*) => {
        messages! {
            pub enum RoleName in FILES { $($role = $code,)* }
        }

        impl ColumnRole {
            #[cfg(feature = "page")]
            pub(crate) const ALL: &[Self] = &[$(Self::$role),*];

            pub(crate) fn name(self) -> Key {
                Key(match self { $(Self::$role => RoleName::$role,)* }.code())
            }
        }
    };
}

names! {
    Auto = "role-auto",
    Ignore = "role-ignore",
    Date = "role-date",
    Start = "role-start",
    RecordDate = "role-record-date",
    Days = "role-days",
    Coupon = "role-coupon",
    FallingCoupon = "role-falling-coupon",
    CouponPercent = "role-coupon-percent",
    Rate = "role-rate",
    RateFraction = "role-rate-fraction",
    Redemption = "role-redemption",
    RedemptionPercent = "role-redemption-percent",
    Payment = "role-payment",
    Face = "role-face",
    FaceAfter = "role-face-after",
    Put = "role-put",
    Call = "role-call",
    Kind = "role-kind",
    Bond = "role-bond",
    Currency = "role-currency",
}

impl ColumnRole {
    /// The role that this one is a variant of. A table has one column of each family, except for repayments.
    pub(crate) fn family(self) -> Self {
        match self {
            Self::FallingCoupon => Self::Coupon,
            Self::RateFraction => Self::Rate,
            Self::FaceAfter => Self::Face,
            other => other,
        }
    }

    pub(super) fn is_money(self) -> bool {
        matches!(self.family(), Self::Coupon | Self::Redemption | Self::Payment | Self::Face)
    }

    /// Whether a column in this role tells how large the coupon is.
    pub(super) fn sizes_coupon(self) -> bool {
        matches!(self.family(), Self::Coupon | Self::CouponPercent | Self::Rate | Self::Payment)
    }

    pub(super) fn is_number(self) -> bool {
        self.is_money()
            || self.sizes_coupon()
            || matches!(self, Self::Days | Self::RedemptionPercent | Self::Put | Self::Call)
    }
}
