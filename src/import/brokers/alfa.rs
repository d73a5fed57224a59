//! Alfa's workbook. A sale has a negative quantity, and the fee may be in roubles whatever the trade's currency.

use super::{
    deal::Deal,
    directory::Security,
    draft::{Draft, Held},
    layout::{Column, Layout, Section},
    line::Line,
};
use crate::{
    engine::{Result, Side},
    import::{
        found::Broker,
        securities::{is_bond_kind, true_isin_in},
    },
};

pub const LAYOUT: Layout = Layout {
    broker: Broker::Alfa,
    marks: "Динамика позиций…|Завершенные сделки",
    sections: &[
        (Section::Trades, "Завершенные сделки|Незавершенные сделки"),
        (Section::Positions, "Динамика позиций…"),
    ],
    columns: &[
        (Column::Number, "№ сделки"),
        (Column::TradeDate, "Дата заключен…"),
        (Column::Settlement, "Дата расчетов…|Плановая дата расчетов…"),
        (Column::Isin, "ISIN…"),
        (Column::Name, "Актив"),
        (Column::Kind, "Инструмент"),
        (Column::Quantity, "Куплено (продано)…|Количество актива…"),
        (Column::Price, "Цена"),
        (Column::CleanSum, "…без НКД"),
        (Column::FullSum, "Сумма сделки…"),
        (Column::Accrued, "В т.ч. НКД…|НКД…"),
        (Column::Currency, "Вал.|Валюта расчетов|Валюта"),
        (Column::RoubleFee, "Комиссия банка, руб."),
        (Column::Fee, "Комиссия банка"),
        (Column::FeeCurrency, "Валюта комиссии"),
        (Column::RepoTerms, "Ставка РЕПО…|№ пары…"),
        (Column::Remark, "Коммент…"),
        (Column::Held, "кол-во…"),
    ],
    needed: &[Column::Name, Column::Settlement, Column::Quantity, Column::Price],
    add_line,
};

fn add_line(line: &Line, draft: &mut Draft) -> Result<()> {
    if line.section == Section::Positions {
        return add_position(line, draft);
    }
    if !draft.takes(line) {
        return Ok(());
    }
    let is_sale = line.number(Column::Quantity).is_ok_and(|quantity| quantity < Some(0.0));
    draft.add_deal(line, Security::of(line), Deal::read(line, if is_sale { Side::Sell } else { Side::Buy }))
}

/// A position takes two rows: its name with its numbers, and then its ISIN. Only a group's first row names the kind.
fn add_position(line: &Line, draft: &mut Draft) -> Result<()> {
    if let Some(kind) = line.text(Column::Kind) {
        draft.is_bond_group = is_bond_kind(kind);
    }
    let Some(held) = Held::read(line)? else {
        if let Some(isin) = line.text(Column::Name).and_then(true_isin_in)
            && let Some(above) = draft.group_security.take()
        {
            draft.directory.add(Security { isin: Some(isin.into()), ..above });
        }
        return Ok(());
    };
    let security = Security { is_stated_bond: draft.is_bond_group, ..Security::of(line) };
    draft.positions.push((draft.directory.add(security.clone()), held));
    draft.group_security = Some(security);
    Ok(())
}
