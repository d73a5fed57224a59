//! Random bonds in random layouts read as the same bond, or as a question. Never as another bond.

use std::cell::Cell;

use bondcalc::{Bond, Date};
use chrono::{Datelike, Days, Months, NaiveDate};
use proptest::{
    prelude::*,
    test_runner::{TestRng, TestRunner},
};

use crate::support::{attempt, seeded};

/// What one period pays, worked out here and not by the product.
#[derive(Clone, Debug)]
struct Payment {
    start: NaiveDate,
    end: NaiveDate,
    face: f64,
    rate: f64,
    coupon: f64,
    repaid: f64,
}

fn pick<T: Copy>(rng: &mut TestRng, choices: &[T]) -> T {
    choices[rng.random_range(0..choices.len())]
}

fn kopecks(amount: f64) -> f64 {
    (amount * 100.0).round() / 100.0
}

fn random_bond(rng: &mut TestRng) -> Vec<Payment> {
    let (count, days) = (rng.random_range(3..20usize), pick(rng, &[30, 91, 182, 0]));
    let first = NaiveDate::from_ymd_opt(2026, rng.random_range(1..13), rng.random_range(13..29)).unwrap();
    let date = |place: usize| {
        if days == 0 { first + Months::new(6 * place as u32) } else { first + Days::new(days * place as u64) }
    };
    let mut face = pick(rng, &[1000.0, 1000.0, 1000.0, 1000.0, 500.0, 10_000.0]);
    let shares = pick(
        rng,
        &[&[100.0][..], &[100.0], &[50.0, 50.0], &[30.0, 30.0, 40.0], &[10.0, 15.0, 75.0], &[12.5, 12.5, 25.0, 50.0]],
    );
    let shares = if shares.len() < count { shares } else { &[100.0] };
    let (whole, mut rate) = (face, f64::from(rng.random_range(100..540)) / 20.0);
    let step = rng.random_bool(0.15).then(|| rng.random_range(1..count));
    let payment = |place: usize| {
        rate += if step == Some(place) { 2.0 } else { 0.0 };
        let (start, end) = (date(place), date(place + 1));
        let years = if days == 0 { 0.5 } else { days as f64 / 365.0 };
        let repaid = (place + shares.len()).checked_sub(count).map_or(0.0, |part| whole * shares[part] / 100.0);
        let own =
            Payment { start, end, face, rate: kopecks(rate), coupon: kopecks(face * rate / 100.0 * years), repaid };
        face -= repaid;
        own
    };
    (0..count).map(payment).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Column {
    Date,
    Start,
    Record,
    Coupon,
    CouponShare,
    Rate,
    Repaid,
    RepaidShare,
    Total,
    Face,
    FaceAfter,
    Number,
    Days,
    Tax,
    Status,
    ForLot,
}

/// Titles in Russian and in English. A slash parts two tiers.
fn titles(column: Column) -> [&'static [&'static str]; 2] {
    match column {
        Column::Date => [
            &["Дата", "Дата выплаты", "Дата купона", "Период/Окончание", "Выплата"],
            &["Date", "Payment date", "Period/End", "couponDate"],
        ],
        Column::Start => [&["Начало", "Дата начала", "Период/Начало", "Период с"], &["Start", "Period/Start", "From"]],
        Column::Record => {
            [&["Дата фиксации", "Отсечка", "Дата закрытия реестра", "Список на"], &["Record date", "Registry"]]
        }
        Column::Coupon => [
            &["Купон", "Сумма купона, руб.", "Купон/Размер", "Сумма", "Размер выплаты"],
            &["Coupon", "Interest", "Coupon/Amount", "Amount"],
        ],
        Column::CouponShare => [&["% от номинала", "Купон/% от номинала"], &["% of face", "Coupon/% of par"]],
        Column::Rate => [
            &["Ставка", "Ставка, % годовых", "Купон/Ставка", "Купон, %", "Дох. купона"],
            &["Rate", "Coupon rate, %", "Coupon/Rate"],
        ],
        Column::Repaid => [
            &["Погашение", "Амортизация", "Погашение/Размер", "Выплата номинала", "Номинал"],
            &["Redemption", "Principal", "Amortisation/Amount"],
        ],
        Column::RepaidShare => {
            [&["Погашение, %", "Погашение/% от номинала"], &["Redemption, %", "Amortisation/% of par"]]
        }
        Column::Total => [&["Итого", "Сумма выплаты", "Денежный поток"], &["Total", "Cash flow", "Payment"]],
        Column::Face => [&["Номинал", "Непогашенный номинал"], &["Face", "Outstanding"]],
        Column::FaceAfter => [&["Остаток номинала", "Номинал"], &["Remaining face", "Balance"]],
        Column::Number => [&["№", "Купон", "Период", "Выплата"], &["#", "Coupon", "No."]],
        Column::Days => [&["Дней", "Купонный период", "Срок"], &["Days", "Coupon period"]],
        Column::Tax => [&["Налог", "Купон после налога"], &["Tax", "Net coupon"]],
        Column::Status => [&["Статус", "Выплата"], &["Status", "Payment"]],
        Column::ForLot => [&["Купон на 20 шт.", "На позицию"], &["Coupon for 20 bonds"]],
    }
}

/// Enough columns to define the bond, and some that add nothing.
fn random_columns(rng: &mut TestRng, bond: &[Payment]) -> Vec<Column> {
    use Column::*;
    let coupons = pick(
        rng,
        &[
            &[Coupon][..],
            &[Coupon],
            &[Coupon, Rate],
            &[Coupon, Rate, CouponShare],
            &[Rate],
            &[Total],
            &[Total, Coupon],
            &[Total, Rate],
        ],
    );
    let mut repayments = pick(
        rng,
        &[
            &[Repaid][..],
            &[Repaid],
            &[Repaid, RepaidShare],
            &[Repaid, Face],
            &[Face],
            &[FaceAfter],
            &[RepaidShare],
            &[],
        ],
    );
    // With nothing to show the face, it is taken to be 1,000, and rates alone say nothing of repayments.
    let shows_face = coupons.len() > 1 || coupons == [Total] || bond[0].face == 1000.0;
    let is_steady = bond.iter().all(|own| own.rate == bond[0].rate);
    if !shows_face && matches!(repayments, [] | [RepaidShare])
        || repayments.is_empty() && (coupons == [Rate] || coupons == [Coupon] && !is_steady)
    {
        repayments = &[Repaid];
    }
    let mut columns = [&[Date], coupons, repayments].concat();
    columns.extend([Start, Record, Number, Days, Tax, Status].into_iter().filter(|_| rng.random_bool(0.3)));
    columns.extend((coupons.contains(&Coupon) && rng.random_bool(0.1)).then_some(ForLot));
    for place in (1..columns.len()).rev() {
        columns.swap(place, rng.random_range(0..=place));
    }
    columns
}

fn written(rng: &mut TestRng, bond: &[Payment]) -> String {
    let (columns, language) = (random_columns(rng, bond), rng.random_range(0..2));
    let (separator, mark) = if language == 0 { (pick(rng, &[";", "\t"]), ",") } else { (pick(rng, &[",", "\t"]), ".") };
    let (unit, percent, none) =
        (pick(rng, &["", "", " ₽", " RUB"]), pick(rng, &["", "%"]), pick(rng, &["", "", "0", "—"]));
    let is_iso = rng.random_bool(0.4);
    let date = |day: NaiveDate| {
        if is_iso { day.to_string() } else { format!("{:02}.{:02}.{}", day.day(), day.month(), day.year()) }
    };
    let number = |value: f64, places: usize, unit: &str| match value == 0.0 {
        true => none.to_owned(),
        false => format!("{value:.places$}{unit}").replace('.', mark),
    };
    let cell = |column: &Column, place: usize, own: &Payment| match column {
        Column::Date => date(own.end),
        Column::Start => date(own.start),
        Column::Record => date(own.end - Days::new(3)),
        Column::Coupon => number(own.coupon, 2, unit),
        Column::CouponShare => number(own.coupon / bond[0].face * 100.0, 4, percent),
        Column::Rate => number(own.rate, 2, percent),
        Column::Repaid => number(own.repaid, 2, unit),
        Column::RepaidShare => number(own.repaid / bond[0].face * 100.0, 1, percent),
        Column::Total => number(own.coupon + own.repaid, 2, unit),
        Column::Face => number(own.face, 2, unit),
        Column::FaceAfter => number(own.face - own.repaid, 2, unit),
        Column::Number => (place + 1).to_string(),
        Column::Days => (own.end - own.start).num_days().to_string(),
        Column::Tax => number(kopecks(own.coupon * 0.87), 2, unit),
        Column::Status => ["ожидается", "expected"][language].into(),
        Column::ForLot => number(own.coupon * 20.0, 2, unit),
    };
    let line = |cells: Vec<String>| cells.iter().map(|cell| format!("\"{cell}\"")).collect::<Vec<_>>().join(separator);
    let header: Vec<_> = columns.iter().map(|column| pick(rng, titles(*column)[language])).collect();
    let mut lines = vec![pick(rng, &["", "График выплат", "Payments"]).to_owned(), String::new()];
    if rng.random_bool(0.5) {
        let tiers = header.iter().map(|title| title.split_once('/').unwrap_or((title, "")));
        lines.extend([
            line(tiers.clone().map(|tier| tier.0.into()).collect()),
            line(tiers.map(|tier| tier.1.into()).collect()),
        ]);
    } else {
        lines.push(line(header.iter().map(|title| title.replace('/', " ")).collect()));
    }
    let mut rows: Vec<_> = bond
        .iter()
        .enumerate()
        .map(|(place, own)| line(columns.iter().map(|column| cell(column, place, own)).collect()))
        .collect();
    if rng.random_bool(0.2) {
        rows.reverse();
    }
    [lines, rows].concat().join("\n")
}

fn is_same(read: &Bond, bond: &[Payment]) -> bool {
    let day = |date: NaiveDate| date.to_string().parse::<Date>().unwrap();
    let repaid = |own: &Payment| {
        read.redemptions.iter().find(|repaid| repaid.date == day(own.end)).and_then(|repaid| repaid.amount)
    };
    let pays_alike = read.coupons.iter().zip(bond).all(|(coupon, own)| {
        let is_sized =
            coupon.amount.map_or(coupon.rate == Some(own.rate), |amount| (amount - own.coupon).abs() < 0.005);
        is_sized
            && (coupon.start, coupon.end) == (day(own.start), day(own.end))
            && (repaid(own).unwrap_or(0.0) - own.repaid).abs() < 0.005
    });
    pays_alike && read.face == bond[0].face && read.coupons.len() == bond.len() && read.offers.is_empty()
}

/// `LAYOUTS=50000 cargo test --test files layouts -- --nocapture` tries more, and prints the share of questions.
#[test]
fn a_random_layout_gives_the_same_bond_or_a_question() {
    let cases = std::env::var("LAYOUTS").map_or(1_500, |count| count.parse().unwrap());
    let files = Just(()).prop_perturb(|(), mut rng| {
        let bond = random_bond(&mut rng);
        (written(&mut rng, &bond), bond)
    });
    let questions = Cell::new(0);
    let outcome = TestRunner::new(seeded(cases)).run(&files, |(file, bond)| {
        match attempt(&file) {
            Ok(found) => prop_assert!(
                found.bonds.len() == 1 && is_same(&found.bonds[0], &bond),
                "{file}\nMISREAD {:?}",
                found.bonds
            ),
            Err(error) if error.code().starts_with("ambiguous-") => questions.set(questions.get() + 1),
            Err(error) => prop_assert!(false, "{file}\nREFUSED {error}"),
        }
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    println!("{} of {cases} layouts were answered with a question", questions.get());
    assert!(questions.get() * 20 < cases);
}
