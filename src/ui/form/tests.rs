//! What must hold of the form for any bond and any text.

use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use serde_json::{Value as Json, json};

use super::{
    Choice, Control, Form, Kind, Rows, Tab, Value,
    examples::{self, MADE_UP},
    fields::{self, bond, page, panels, quote},
    link,
    read::panels::USUAL_QUANTITY,
};
use crate::{
    engine::{Accrual, Date, Request, bond::Pool, calculate, key_rate_history, law},
    text::Language,
    ui::wording::t,
};

const NUMBER_DATE_OR_JUNK: &str = "-?[0-9]{0,14}([.,e][0-9]{0,4})?|[0-3][0-9]\\.[01][0-9]\\.[12][0-9]{3}|.{0,4}";

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() }
}

fn day(days: i32) -> Date {
    "2026-06-25".parse::<Date>().unwrap().plus_days(days)
}

fn example(number: usize) -> Form {
    let mut form = Form::default();
    form.writer(Language::Ru).example(MADE_UP.get(number).map_or(examples::ofz, |(_, terms)| *terms), day(0));
    form
}

fn merged(parts: impl IntoIterator<Item = Json>) -> Json {
    Json::Object(
        parts
            .into_iter()
            .flat_map(|part| part.as_object().unwrap().clone())
            .filter(|(_, value)| !value.is_null())
            .collect(),
    )
}

/// From 0.001 to 999.999, so that many read as either a fraction or thousands.
fn number() -> impl Strategy<Value = f64> {
    (1u32..1_000_000).prop_map(|thousandths| f64::from(thousandths) / 1000.0)
}

prop_compose! {
    /// Every principal with every rule for the coupon, under either exchange.
    fn requests()(
        [a, b, c] in [number(), number(), number()],
        sizes in prop::collection::vec((prop::option::of(number()), prop::option::of(number()), any::<bool>()), 1..5),
        (principal, rule, exchange, horizon) in (0..4usize, 0..8usize, 0..3usize, 0..4usize),
        by in select(vec!["cleanPrice", "dirtyPrice", "cleanAmount", "dirtyAmount", "yield"]),
        name in prop::option::of("[^\\s]([^\\n]{0,8}[^\\s])?"),
        day_count in prop::option::of(select(vec!["act/365", "act/364", "30/360", "30e/360", "30e+/360"])),
    ) -> Request {
        let coupons = (0..).zip(sizes).map(|(i, (amount, rate, is_recorded))| {
            let record_date = is_recorded.then(|| day(91 * i + 90));
            let start = day(91 * i);
            let end = start.plus_days(91);
            merged([json!({ "start": start, "end": end, "amount": amount, "rate": rate, "recordDate": record_date })])
        });
        let principals = [
            json!({ "redemptions": [{ "date": day(400), "amount": a }] }),
            json!({ "redemptions": [{ "date": day(-9), "amount": b }, { "date": day(400) }] }),
            json!({}),
            json!({ "mortgage": {
                "wac": a, "wam": b, "cdr": c, "passThrough": true, "fees": c, "originalFace": b, "poolBalance": a,
            } }),
        ];
        let by_rate = (exchange < 2).then_some("coupon-rate");
        let rules = [
            json!({}),
            json!({ "accrual": by_rate }),
            json!({ "accrual": by_rate, "floating": { "index": "key-rate", "margin": -b } }),
            json!({ "floating": {
                "index": "ruonia", "margin": b, "fixing": "daily", "lagDays": 7, "compounded": true,
                "floor": a, "cap": c, "origin": "inferred",
            } }),
            json!({ "accrual": "ruonia-rate" }),
            json!({ "accrual": "ruonia-index", "floating": { "index": "ruonia", "margin": c } }),
            json!({ "accrual": "indexed-face" }),
            if principal < 2 { json!({ "coupons": [] }) } else { json!({}) },
        ];
        let exchanges = [
            (json!({}), json!({})),
            (
                json!({ "trading": "default-board", "discounting": "act/360", "partInterest": "pro-rata" }),
                json!({ "edition": "before-2025-12-08" }),
            ),
            (json!({ "kaseInstrument": "meokam" }), json!({ "methodology": "kase" })),
        ];
        let common = json!({
            "name": name, "face": a, "currency": "USD", "dayCount": day_count, "frequency": c,
            "issueDate": day(-50), "inferred": true,
            "coupons": coupons.collect::<Vec<_>>(),
            "offers": [
                { "date": day(99), "kind": "call", "presentUntil": day(90) },
                { "date": day(200), "kind": "put", "price": b },
            ],
            "issuerAccrued": [{ "date": day(3), "percent": c }],
        });
        let horizons = [Json::Null, json!("offer"), json!("call"), json!({ "date": day(77), "price": c })];
        let (own_terms, method) = exchanges[exchange].clone();
        let bond = merged([common, principals[principal].clone(), rules[rule].clone(), own_terms]);
        let request = json!({ "bond": bond, "settlement": day(3), "quote": { by: b }, "horizon": horizons[horizon] });
        serde_json::from_value(merged([request, method])).unwrap()
    }
}

/// All that a form asks.
fn questions(form: &Form) -> String {
    let read = form.reader();
    let panels = (read.position(), read.scenario(), read.observed(), read.deal());
    format!("{:?} {:?}", read.finish(Some(panels)), read.request())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_bond_comes_out_as_the_same_request(
        request in requests(),
        language in select(vec![Language::Ru, Language::En]),
        before in 0..=MADE_UP.len(),
    ) {
        let mut form = example(before);
        // The page always has the key rate for a floater.
        let floats = request.bond.floating.is_some() || request.bond.accrual == Some(Accrual::RuoniaRate);
        let request = Request { market: floats.then(key_rate_history), ..request };
        form.writer(language).request(&request);
        prop_assert_eq!(form.reader().request(), Ok(request.clone()));
        form.translate(Language::En);
        prop_assert_eq!(link::read(&link::write(&form)).unwrap().reader().request(), Ok(request));
    }

    #[test]
    fn changing_a_hidden_field_changes_nothing(
        start in 0..=MADE_UP.len(),
        choices in prop::collection::vec(any::<(prop::sample::Index, prop::sample::Index)>(), 0..6),
        text in "3|1|x|25\\.06\\.2027",
    ) {
        let mut form = example(start);
        let selects: Vec<_> = fields::all()
            .filter_map(|field| match field.control {
                Control::Select(options) => Some((field, options)),
                _ => None,
            })
            .collect();
        for (field, option) in choices {
            let (field, options) = field.get(&selects);
            form.writer(Language::Ru).enter(field, option.get(options).0);
        }
        let mut changed = form.clone();
        // A field that shares a slot has no text of its own to change.
        for field in fields::all().filter(|field| !form.reader().shows(field) && field.slot.is_none()) {
            changed.set_text(field, if let Control::Select([.., (last, _)]) = field.control { last } else { &text });
        }
        for table in fields::TABLES.iter().filter(|table| !(table.applies)(&form.reader())) {
            changed.edit_rows(table, |rows| rows.push(vec![text.clone()]));
        }
        prop_assert_ne!(&changed, &form);
        prop_assert_eq!(questions(&changed), questions(&form));
    }

    #[test]
    fn any_text_comes_back_and_no_cut_link_is_read(
        name in ".{1,20}",
        cells in prop::collection::vec(prop::collection::vec(".{0,6}", 1..4), 1..4),
    ) {
        let mut form = Form::default();
        form.set_text(&bond::NAME, &name);
        form.edit_rows(&bond::COUPONS, |rows: &mut Rows| *rows = cells);
        let link = link::write(&form);
        prop_assert_eq!(link::read(&link), Ok(form));
        prop_assert!((0..link.len()).all(|end| link::read(&link[..end]).is_err()));
    }

    /// A link with a valid checksum can hold any text in any field.
    #[test]
    fn any_text_gives_a_result_or_names_an_input(
        start in 0..=MADE_UP.len(),
        edits in prop::collection::vec((any::<prop::sample::Index>(), NUMBER_DATE_OR_JUNK), 1..4),
    ) {
        let mut form = example(start);
        for (place, text) in edits {
            let key = *form.texts.keys().nth(place.index(form.texts.len())).unwrap();
            form.put(key, &text);
        }
        let read = form.reader();
        let outcome = read.request().and_then(|request| calculate(&request).map_err(|error| vec![read.locate(error)]));
        if let Err(errors) = outcome {
            let name = errors[0].field().split('[').next().unwrap();
            let mut keys = fields::all().map(|field| field.key).chain(fields::TABLES.map(|table| table.key));
            prop_assert!(keys.any(|key| key == name), "{name}");
        }
    }
}

#[test]
fn no_two_fields_share_a_key() {
    let keys: Vec<_> = fields::all().map(|field| field.key).chain(fields::TABLES.map(|table| table.key)).collect();
    assert_eq!(keys.iter().collect::<std::collections::BTreeSet<_>>().len(), keys.len());
}

#[test]
fn a_quote_in_a_form_that_no_longer_applies_is_asked_for_again() {
    let mut form = example(MADE_UP.len());
    form.set_text(&quote::G_SPREAD, "100");
    form.set_text(&bond::METHODOLOGY, "kase");
    assert_eq!(form.reader().request().unwrap_err()[0].field(), "cleanPrice");
}

#[test]
fn a_listed_bond_becomes_a_pool_of_its_outstanding_face_and_back() {
    let mut form = example(1);
    form.writer(Language::Ru).set(&quote::SETTLEMENT, day(700));
    for (kind, face) in [(Kind::Mortgage, 750.0), (Kind::Fixed, 1000.0)] {
        form.writer(Language::Ru).enter(&bond::KIND, kind.option().0);
        assert_eq!(form.reader().peek(&bond::FACE), Some(face));
    }
}

#[test]
fn a_link_with_open_panels_opens_the_first_as_its_tab() {
    let form =
        link::read(&link::sealed("v=1&open.tool.deal=1&open.tool.position=1&open.tool.saved=1&position.quantity=5"))
            .unwrap();
    assert_eq!(
        (form.reader().peek(&page::TAB), form.reader().peek(&panels::QUANTITY)),
        (Some(Tab::Position), Some(5.0))
    );
}

#[test]
fn a_link_to_a_tab_that_is_now_a_section_opens_that_section() {
    let folded = [
        ("deal", Tab::Position, &page::OPEN_DEAL),
        ("explain", Tab::Measures, &page::OPEN_EXPLAIN),
        ("export", Tab::Measures, &page::OPEN_EXPORT),
    ];
    for (name, tab, section) in folded {
        let form = link::read(&link::sealed(&format!("v=1&tab={name}"))).unwrap();
        assert!(form.reader().peek(&page::TAB) == Some(tab) && form.reader().is_on(section), "{name}");
    }
}

#[test]
fn a_hint_is_the_figure_that_a_blank_field_stands_for() {
    let bands = law::bands_of(law::LAST_KNOWN_YEAR);
    for (field, figure) in [
        (&panels::FLAT_RATE, bands[0].percent),
        (&panels::BASE_RATE, bands[0].percent),
        (&panels::HIGHER_RATE, bands[1].percent),
        (&panels::THRESHOLD, bands[1].from),
        (&panels::QUANTITY, USUAL_QUANTITY),
        (&panels::DEAL_QUANTITY, USUAL_QUANTITY),
        (&bond::CPR, Pool::USUAL_PREPAYMENTS),
    ] {
        assert_eq!(f64::parse(field.hint.unwrap().get(Language::En), field.unit), Ok(figure), "{}", field.key);
    }
}

#[test]
fn the_help_quotes_the_law() {
    let bands = law::bands_of(law::LAST_KNOWN_YEAR);
    for (text, figure) in [
        (t::POSITION_RULES_SCALE, bands[0].percent),
        (t::POSITION_RULES_SCALE, bands[1].percent),
        (t::FIELD_POSITION_TAX_LONG_TERM_RELIEF, law::LONG_TERM_YEARS.into()),
        (t::HELP_LONG_TERM, law::LONG_TERM_YEARS.into()),
        (t::HELP_CARRY_LOSS, law::LOSS_CARRY_YEARS.into()),
        (t::HELP_IIS_DEDUCTION, law::IIS_DEDUCTIBLE_CONTRIBUTION.into()),
        (t::HELP_DEPOSIT_ALLOWANCE, law::DEPOSIT_ALLOWANCE / 1e6),
    ] {
        for language in [Language::Ru, Language::En] {
            let plain = text.get(language).replace([' ', '\u{a0}', ','], "");
            assert!(plain.split(|c: char| !c.is_ascii_digit()).any(|digits| digits == figure.to_string()), "{plain}");
        }
    }
}
