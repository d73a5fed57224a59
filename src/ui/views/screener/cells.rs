//! One row's figures in words.

use leptos::prelude::*;

use crate::{
    engine::{CouponKind, Date, OfferKind, PriceKind, Rating, ScreenRow},
    ui::{
        state::App,
        wording::{Text, t},
    },
};

/// A figure, and a smaller line that goes with it.
#[derive(Default)]
struct Cell {
    figure: String,
    under: String,
}

impl Cell {
    /// Both lines as one phrase after a name. It breaks only at a comma.
    fn as_phrase(&self, name: &str) -> String {
        let figure = format!("{name} {}", self.figure);
        let parts = figure.split(", ").chain(self.under.split(", ")).map(str::trim).filter(|part| !part.is_empty());
        parts.map(|part| part.replace(' ', "\u{a0}")).collect::<Vec<_>>().join(", ")
    }
}

fn price(app: App, row: &ScreenRow, today: Date) -> Cell {
    let under = match (row.price_kind, row.price_date) {
        (PriceKind::Ask, _) => app.text(t::PRICE_ASK).into(),
        (PriceKind::Last, Some(date)) if date == today => app.text(t::PRICE_TODAY).into(),
        (PriceKind::Last, Some(date)) => app.text_with(t::PRICE_TRADED_ON, &[&date]),
        (PriceKind::Last, None) => app.text(t::PRICE_OLD).into(),
    };
    Cell { figure: format!("{}\u{a0}%", app.number(row.price, 2)), under }
}

fn term(app: App, row: &ScreenRow, today: Date) -> Cell {
    let days = f64::from(today.days_to(row.end));
    let figure = match days {
        ..60.0 => format!("{}\u{a0}{}", app.number(days, 0), app.text(t::UNIT_DAYS)),
        ..365.0 => format!("{}\u{a0}{}", app.number(days / 30.44, 0), app.text(t::UNIT_MONTHS)),
        _ => app.text_with(t::TERM_YEARS, &[&app.number(days / 365.0, 1)]),
    };
    let end = match row.offer {
        Some(OfferKind::Put) => t::TERM_PUT,
        Some(OfferKind::Call) => t::TERM_CALL,
        None => t::TERM_MATURITY,
    };
    Cell { figure, under: app.text_with(end, &[&row.end]) }
}

fn coupon(app: App, row: &ScreenRow) -> Cell {
    let mut traits = Vec::new();
    traits.extend(row.frequency.map(|times| app.text_with(t::COUPONS_A_YEAR, &[&f64::from(times)])));
    if row.coupon == CouponKind::Floating {
        traits.push(app.text(t::TRAIT_FLOATER).into());
    }
    if row.amortising {
        traits.push(app.text(t::TRAIT_AMORTISING).into());
    }
    let figure =
        row.coupon_rate.map_or(app.text(t::NO_COUPON).into(), |rate| format!("{}\u{a0}%", app.number(rate, 2)));
    Cell { figure, under: traits.join(", ") }
}

fn turnover(app: App, roubles: Option<f64>) -> String {
    match roubles {
        None => app.number(None, 0),
        Some(roubles @ 1e6..) => app.text_with(t::MILLIONS, &[&app.number(roubles / 1e6, 1)]),
        Some(roubles) => app.text_with(t::THOUSANDS, &[&app.number(roubles / 1e3, 0)]),
    }
}

fn rating(app: App, rating: Option<&Rating>) -> Cell {
    let Some(Rating { isin, agency, grade, date, .. }) = rating else {
        return Cell { under: app.text(t::UNRATED).into(), ..Cell::default() };
    };
    let whose = isin.is_none().then(|| app.text(t::RATING_OF_ISSUER).to_owned());
    let source = [whose, agency.clone(), date.map(|date| app.language().date(date))];
    Cell {
        figure: grade.clone().unwrap_or_default(),
        under: source.into_iter().flatten().collect::<Vec<_>>().join(", "),
    }
}

fn spread(app: App, row: &ScreenRow) -> String {
    let Some(points) = row.g_spread.map(|basis_points| basis_points / 100.0) else { return String::new() };
    format!("{}{}", if points >= 0.05 { "+" } else { "" }, app.number(points, 1))
}

/// The net yield, then the table's other cells, then the same in a few lines for a narrow screen. They have no
/// attributes, since a redrawn element has those set again.
pub fn figures(app: App, row: &ScreenRow, today: Date) -> impl IntoView + use<> {
    let roughly = if row.forecast || row.approximate { "≈" } else { "" };
    let percent = |value| format!("{roughly}{}\u{a0}%", app.number(value, 2));
    let alone = |figure| Cell { figure, ..Cell::default() };
    let gross = alone(percent(row.r#yield));
    let spread = alone(spread(app, row));
    let term = term(app, row, today);
    let coupon = coupon(app, row);
    let price = price(app, row, today);
    let turnover = alone(turnover(app, row.turnover));
    let rating = rating(app, row.rating.as_ref());

    let named = |cell: &Cell, name| cell.as_phrase(if cell.figure.is_empty() { "" } else { app.text(name) });
    let coupon_name = if row.coupon_rate.is_some() { t::ASIDE_COUPON } else { Text::NONE };
    let line =
        |phrases: [String; 2]| phrases.into_iter().filter(|phrase| !phrase.is_empty()).collect::<Vec<_>>().join(" · ");
    let lines = [
        line([term.as_phrase(""), named(&spread, t::ASIDE_SPREAD)]),
        named(&coupon, coupon_name),
        line([named(&gross, t::ASIDE_GROSS), rating.as_phrase("")]),
        line([named(&price, t::ASIDE_PRICE), named(&turnover, t::ASIDE_TURNOVER)]),
    ];
    let net = Cell { figure: percent(row.net_yield), under: app.text(t::HOLDING_NET).into() };
    let cells = [net, gross, spread, term, coupon, price, turnover, rating, alone(lines.join("\n"))];
    cells.map(|Cell { figure, under }| view! { <td>{figure} <small>{under}</small></td> })
}
