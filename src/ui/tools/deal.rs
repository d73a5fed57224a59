//! The sums of a deal, with each exchange's rounding and conversion.

use leptos::prelude::*;

use super::panel::{Panel, currency, fact};
use crate::{
    engine::{Calculation, Deal, Request, TengeIssue, TengeRate},
    ui::{
        app::App,
        form::{Named, Reader},
        parts::{Unit, div, group, keyed, line},
    },
};

const RATES: [&str; 5] = [
    "deal.tenge.usdRate",
    "deal.tenge.officialRate",
    "deal.tenge.issueRate",
    "deal.tenge.usdPerUnit",
    "deal.tenge.unitsPerEuro",
];

/// Which of [`RATES`] a kind of issue needs.
fn needed(issue: TengeIssue) -> &'static [usize] {
    match issue {
        TengeIssue::ForeignLaw => &[0],
        TengeIssue::Government => &[1],
        TengeIssue::Corporate => &[2],
        TengeIssue::Cross => &[0, 3],
        TengeIssue::EuroZone => &[0, 3, 4],
    }
}

fn extend(read: &mut Reader, request: &mut Request) {
    let mut deal = Deal { quantity: read.number("deal.quantity").unwrap_or(10.0), ..Deal::default() };
    if read.form.is_kase() {
        deal.indexed_face = read.number("deal.indexedFace");
        deal.discount_rate = (read.form.kind() == "discount").then(|| read.number("deal.discountRate")).flatten();
        deal.tenge = read.choice("deal.tenge").map(|issue| {
            let [usd_rate, official_rate, issue_rate, usd_per_unit, units_per_euro] =
                std::array::from_fn(|i| needed(issue).contains(&i).then(|| read.number(RATES[i])).flatten());
            TengeRate { issue, usd_rate, official_rate, issue_rate, usd_per_unit, units_per_euro }
        });
    } else {
        (deal.sovereign, deal.fx_rate) = (
            read.flag("deal.sovereign").filter(|_| !matches!(request.bond.currency(), "RUB" | "SUR")),
            read.number("deal.fxRate"),
        );
    }
    request.deal = Some(deal);
}

fn draw(app: App, result: &Calculation) -> Option<AnyView> {
    let (deal, own) = (result.deal.as_ref()?, currency(app));
    let sign = match deal.fx_rate {
        None => &own,
        Some(_) if app.has(|form| form.is_kase()) => "₸",
        Some(_) if own == "₽" => app.t("unit-other-currency"),
        Some(_) => "₽",
    };
    let mut facts = vec![
        fact(app, "deal.cleanAmount", deal.clean_amount, 2, sign),
        fact(app, "deal.accrued", deal.accrued, 2, sign),
        fact(app, "deal.total", deal.total, 2, sign),
    ];
    facts.extend(deal.fx_rate.map(|rate| fact(app, "deal.fxRate", rate, 4, "")));
    Some(group(vec![div("facts", facts), line("hint", app.fill("formula", std::slice::from_ref(&deal.source)))]))
}

pub fn view(app: App) -> AnyView {
    let panel = Panel::new(app, extend);
    let fields = panel.fields;
    let inputs = move || {
        let form = app.form.get_untracked();
        let mut grid = vec![fields.text("deal.quantity", Unit::Of("pieces"))];
        if form.is_kase() {
            grid.push(fields.text("deal.indexedFace", Unit::Money));
            grid.extend((form.kind() == "discount").then(|| fields.text("deal.discountRate", Unit::RATE)));
            grid.push(div("wide", vec![fields.select("deal.tenge", &[vec![""], TengeIssue::names()].concat())]));
            let rates = TengeIssue::named(form.get("deal.tenge")).map_or(&[][..], needed);
            grid.extend(
                rates.iter().map(|i| fields.text(RATES[*i], Unit::Of(["tenge", "tenge", "tenge", "dollars", ""][*i]))),
            );
        } else {
            grid.push(fields.text("deal.fxRate", Unit::Of("roubles")));
            grid.extend((currency(app) != "₽").then(|| fields.check("deal.sovereign")));
            grid.push(line("hint wide", app.t("help-deal")));
        }
        div("grid", grid)
    };
    let shape = move || ["methodology", "kind", "currency", "deal.tenge"].map(|key| app.get(key)).join(" ");
    group(vec![keyed(shape, inputs), panel.result(draw)])
}
