//! PSB's workbook. It has three tables of trades, of which the first has no date of settlement: those trades settle on
//! their own day. The exchange's three fees are in roubles, and the broker's in a currency of its own.

use super::{
    directory::Security,
    draft::Draft,
    layout::{Column, Layout, Section},
    line::Line,
};
use crate::{engine::Result, import::found::Broker};

pub const LAYOUT: Layout = Layout {
    broker: Broker::Psb,
    marks: "…Промсвязьбанк…|…Банк ПСБ…",
    sections: &[
        (Section::Repo, "…сделки РЕПО…"),
        (Section::Trades, "Сделки, совершенные с ЦБ…"),
        (Section::Positions, "Портфель на конец дня…"),
        (Section::Other, "Сделки…|Погашение купонов и ЦБ|Выплата…|Движение…|Внешнее движение…|Позиция…|Портфель…"),
    ],
    columns: &[
        (Column::TradeDate, "Дата и время совершения сделки"),
        (Column::Settlement, "…дата исполнения сделки"),
        (Column::Number, "Номер сделки…"),
        (Column::Name, "Наименование эмитента…"),
        (Column::Isin, "ISIN"),
        (Column::Registration, "Номер гос. регистрации"),
        (Column::Side, "Вид сделки…"),
        (Column::Quantity, "Кол-во ЦБ…"),
        (Column::Currency, "Валюта сделки…"),
        (Column::Price, "Цена…"),
        (Column::CleanSum, "Сумма сделки без НКД"),
        (Column::Accrued, "НКД…"),
        (Column::RoubleFee, "Комиссия торговой системы…|Клиринговая комиссия…|Комиссия за ИТС…|Ком. брокера, руб"),
        (Column::FeeCurrency, "Валюта списания…"),
        (Column::Fee, "Ком. брокера|Комиссия брокера"),
        (Column::Opening, "Остаток входящий"),
        (Column::Closing, "Остаток исходящий"),
        (Column::Planned, "Плановый исходящий остаток"),
    ],
    needed: &[Column::TradeDate, Column::Side, Column::Quantity, Column::Price, Column::Accrued],
    add_line,
};

fn add_line(line: &Line, draft: &mut Draft) -> Result<()> {
    let mut security = Security::of(line);
    if line.section != Section::Positions {
        return draft.add_plain_deal(line, security);
    }
    if security.isin.is_none() {
        return Ok(());
    }
    // No column names the kind, but the registration number of a share starts with 1 or 2, and a fund's is a number.
    let registration = line.text(Column::Registration).unwrap_or_default();
    let is_fund = !registration.is_empty() && registration.bytes().take(4).all(|byte| byte.is_ascii_digit());
    if !security.has_bond_sign && (is_fund || registration.starts_with(['1', '2'])) {
        security.is_stated_bond = Some(false);
    }
    draft.add_position(line, security)
}
