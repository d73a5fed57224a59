//! BCS's workbook. Purchases and sales have separate columns, under a row that names their security. Fees stand only
//! among the cash movements, where nothing ties them to a trade.

use super::{
    deal::Deal,
    directory::{Security, tidy},
    draft::Draft,
    layout::{Column, Layout, Section},
    line::Line,
    walk::distinct_cells,
};
use crate::{
    engine::{Result, Side},
    import::{found::Broker, securities::true_isin_in},
};

pub const LAYOUT: Layout = Layout {
    broker: Broker::Bcs,
    marks: "…Компания БКС…|…Брокеркредитсервис…",
    sections: &[
        (Section::Trades, "Сделки:|Незавершенные сделки"),
        (Section::Positions, "Активы:"),
        (Section::Aside, "Иностранная валюта"),
        (Section::Other, "Движение…|Займы…|Сделки с…"),
    ],
    columns: &[
        (Column::Settlement, "Дата"),
        (Column::Number, "Номер"),
        (Column::TradeDate, "Совершена|Дата соверш."),
        (Column::Quantity, "Куплено…"),
        (Column::QuantitySold, "Продано…"),
        (Column::Price, "Цена, %|Цена"),
        (Column::CleanSum, "Сумма платежа|Сумма выручки"),
        (Column::Accrued, "НКД Покупки|НКД Продажи|Сумма НКД"),
        (Column::PriceCurrency, "Валюта"),
        (Column::Currency, "Валюта платежа"),
        (Column::Remark, "Тип сделки"),
        (Column::Code, "Вид актива"),
        (Column::Isin, "Номер гос. регистрации ЦБ…"),
        (Column::Kind, "Тип актива…"),
        (Column::Held, "Кол-во ЦБ…"),
        (Column::Issuer, "Эмитент"),
    ],
    needed: &[Column::Settlement, Column::Quantity, Column::QuantitySold, Column::Price],
    add_line,
};

/// The end of the name of a position that has not settled.
const IN_TRANSIT: &str = "(в пути)";

fn add_line(line: &Line, draft: &mut Draft) -> Result<()> {
    if line.section == Section::Positions {
        return add_position(line, draft);
    }
    if line.cell(Column::Settlement).date().is_none() {
        follow_group(line, draft);
        return Ok(());
    }
    if !draft.takes(line) {
        return Ok(());
    }
    // Only the table of bonds has columns for accrued interest.
    let is_stated_bond = Some(line.header.has(Column::Accrued));
    let security = Security { is_stated_bond, ..draft.group_security.clone().unwrap_or_default() };
    for (set, (side, quantity)) in
        [(Side::Buy, Column::Quantity), (Side::Sell, Column::QuantitySold)].into_iter().enumerate()
    {
        if line.total(quantity)? > 0.0 {
            draft.add_deal(line, security.clone(), Deal::read_from(line, side, quantity, set))?;
        }
    }
    Ok(())
}

/// A security's trades open with a row of its code, its registration number, its ISIN and its issuer, and close with
/// their total.
fn follow_group(line: &Line, draft: &mut Draft) {
    let cells = distinct_cells(line.row);
    let Some(code) = cells.first() else { return };
    if code.starts_with("Итого") {
        draft.group_security = None;
    } else if let Some(place) = cells.iter().rposition(|cell| true_isin_in(cell).is_some()) {
        draft.group_security = Some(Security {
            isin: true_isin_in(cells[place]).map(String::from),
            ticker: Some(tidy(code)),
            issuer: cells.get(place + 1).map(|issuer| tidy(issuer)),
            ..Security::default()
        });
    }
}

/// A position in transit is the unsettled trades again, and those have been read already.
fn add_position(line: &Line, draft: &mut Draft) -> Result<()> {
    let code = line.text(Column::Code).unwrap_or_default();
    if code.ends_with(IN_TRANSIT) || code.starts_with("Итого") {
        return Ok(());
    }
    draft.add_position(line, Security::of(line))
}
