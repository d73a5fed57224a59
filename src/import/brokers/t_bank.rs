//! T-Bank's workbook, also under the bank's earlier name, Tinkoff.
//!
//! The exchange's and the clearing fees have columns of their own, but are inside the broker's fee, so they are not
//! read. «Код актива» is an ISIN in one section and a ticker in another; the name joins the two.

use super::layout::{Column, Layout, Section};
use crate::import::found::Broker;

pub const LAYOUT: Layout = Layout {
    broker: Broker::TBank,
    marks: "broker_rep|Брокер: АО «ТБанк»…|Брокер: АО «Тинькофф…|Отчет о сделках и операциях за период…",
    sections: &[
        (Section::Trades, "Информация о совершенных и исполненных сделках…|Информация о неисполненных сделках…"),
        (Section::Cancelled, "Сделки за расчетный период, обязательства из которых прекращены…"),
        (Section::Positions, "Движение по ценным бумагам…"),
        (Section::Securities, "Информация о ценных бумагах…"),
        (Section::Other, "Информация о…|Операции с денежными средствами…|Движение по…"),
    ],
    columns: &[
        (Column::Number, "Номер сделки"),
        (Column::TradeDate, "Дата заключения"),
        (Column::Settlement, "Дата расчетов…"),
        (Column::Side, "Вид сделки"),
        (Column::Name, "Наименование актива|Сокращенное наименование…"),
        (Column::Code, "Код актива"),
        (Column::Isin, "ISIN"),
        (Column::Registration, "Код государственной регистрации"),
        (Column::Issuer, "Наименование эмитента"),
        (Column::Kind, "Тип"),
        (Column::Face, "Номинал"),
        (Column::Price, "Цена за единицу"),
        (Column::PriceCurrency, "Валюта цены"),
        (Column::Quantity, "Количество"),
        (Column::CleanSum, "Сумма (без НКД)"),
        (Column::Accrued, "НКД"),
        (Column::FullSum, "Сумма сделки"),
        (Column::Currency, "Валюта расчетов"),
        (Column::Fee, "Комиссия брокера"),
        (Column::FeeCurrency, "Валюта комиссии|Валюта комиссии брокера"),
        (Column::Opening, "Входящий остаток"),
        (Column::Closing, "Исходящий остаток"),
        (Column::Planned, "Плановый исходящий остаток"),
    ],
    needed: &[Column::Settlement, Column::Side, Column::Quantity, Column::Price, Column::Accrued, Column::Fee],
    add_line: |line, draft| draft.add_plain_line(line),
};
