//! VTB's workbook. It lists a trade when it is made and again when it settles, under one number.

use super::{
    directory::{Security, tidy},
    draft::Draft,
    layout::{Column, Layout, Section},
    line::Line,
};
use crate::{
    engine::Result,
    import::{
        found::Broker,
        securities::{is_bond_code, is_bond_kind},
    },
};

pub const LAYOUT: Layout = Layout {
    broker: Broker::Vtb,
    marks: "Брокер_отчет|Отчет Банка ВТБ…",
    sections: &[
        (Section::Repo, "…сделки РЕПО…|…с ценными бумагами (РЕПО)…|…сделки по переносу открытой позиции…"),
        (
            Section::Trades,
            "Заключенные в отчетном периоде сделки с ценными бумагами…|\
             Завершенные в отчетном периоде сделки с ценными бумагами…|\
             Незавершенные в отчетном периоде сделки с ценными бумагами…",
        ),
        (Section::Positions, "Отчет об остатках ценных бумаг"),
        (Section::Other, "…в отчетном периоде сделки…|Сделки с…|Движение…|Отчет об остатках…"),
    ],
    columns: &[
        (Column::Name, "Наименование ценной бумаги…"),
        (Column::Number, "№ сделки"),
        (Column::TradeDate, "Дата и время заключения…"),
        (Column::Settlement, "Плановая дата поставки|Фактическая дата поставки|Дата поставки"),
        (Column::Side, "Вид сделки"),
        (Column::Quantity, "Количество…"),
        (Column::PriceCurrency, "Валюта цены…"),
        (Column::Price, "Цена…"),
        (Column::Currency, "Валюта расчетов"),
        (Column::FullSum, "Сумма сделки…"),
        (Column::Accrued, "НКД…"),
        (Column::Fee, "Комиссия Банка…"),
        (Column::Opening, "Входящий остаток…"),
        (Column::Closing, "Исходящий остаток…"),
        (Column::Planned, "Плановый исходящий остаток…"),
    ],
    needed: &[Column::Name, Column::Settlement, Column::Side, Column::Quantity, Column::Price, Column::Accrued],
    add_line,
};

/// The first cell holds the name, the registration number and the ISIN, parted by commas.
fn security(line: &Line) -> Security {
    let mut security = Security::of(line);
    let mut parts = line.text(Column::Name).unwrap_or_default().rsplitn(3, ',').skip(1);
    let registration = parts.next();
    security.has_bond_sign = registration.is_some_and(|number| is_bond_code(number.trim()));
    if let Some(name) = parts.next().or(registration) {
        security.name = Some(tidy(name));
    }
    security
}

fn add_line(line: &Line, draft: &mut Draft) -> Result<()> {
    let security = security(line);
    if line.section != Section::Positions {
        return draft.add_plain_deal(line, security);
    }
    // A row with no ISIN names the kind of the positions under it, or is a total.
    if security.isin.is_none() {
        draft.is_bond_group = line.row.filled().next().and_then(is_bond_kind);
        return Ok(());
    }
    draft.add_position(line, Security { is_stated_bond: draft.is_bond_group, ..security })
}
