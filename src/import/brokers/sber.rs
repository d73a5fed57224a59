//! Sber's web page. Its trades name a ticker, for which «Справочник Ценных Бумаг» gives the ISIN and the kind.

use super::{
    draft::Draft,
    layout::{Column, Layout, Section},
    line::Line,
};
use crate::{engine::Result, import::found::Broker};

pub const LAYOUT: Layout = Layout {
    broker: Broker::Sber,
    marks: "Отчет брокера…",
    sections: &[
        (Section::Trades, "Сделки купли/продажи ценных бумаг"),
        (Section::Repo, "Сделки РЕПО…"),
        (Section::Positions, "Портфель Ценных Бумаг|Портфель Ценных Бумаг Торговый код…"),
        (Section::Securities, "Справочник Ценных Бумаг"),
        (Section::Other, "Сделки с…|Движение…|Денежные средства…"),
    ],
    columns: &[
        (Column::Number, "Номер сделки"),
        (Column::TradeDate, "Дата заключения"),
        (Column::Settlement, "Дата расчетов"),
        (Column::Side, "Вид"),
        (Column::Name, "Наименование ЦБ|Наименование"),
        (Column::Code, "Код ЦБ|Код"),
        (Column::Isin, "ISIN…"),
        (Column::Issuer, "Эмитент"),
        (Column::Kind, "Вид, Категория, Тип…"),
        (Column::Registration, "Выпуск, Транш, Серия"),
        (Column::Currency, "Валюта"),
        (Column::Quantity, "Количество, шт."),
        (Column::Price, "Цена"),
        (Column::CleanSum, "Сумма"),
        (Column::Accrued, "НКД"),
        (Column::Fee, "Комиссия Брокера|Комиссия Биржи"),
        (Column::Planned, "Плановый исходящий остаток…"),
    ],
    needed: &[Column::Settlement, Column::Side, Column::Quantity, Column::Price, Column::Accrued, Column::Fee],
    add_line,
};

fn add_line(line: &Line, draft: &mut Draft) -> Result<()> {
    let numbers_the_columns = line.row.filled().take(3).eq(["1", "2", "3"]);
    if numbers_the_columns { Ok(()) } else { draft.add_plain_line(line) }
}
