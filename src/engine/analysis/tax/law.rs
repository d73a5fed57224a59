//! The rates, thresholds and terms of the Tax Code, for a resident of Russia. Sums are in roubles.

/// One step of a tax scale: the part of a year's income above `from` is taxed at `percent`, up to the next step.
#[derive(Clone, Copy)]
pub struct Band {
    pub from: f64,
    pub percent: f64,
}

/// The scale for investment income (art. 224), with the first year in which it applied.
struct Scale {
    since: i32,
    bands: &'static [Band],
}

/// The scales in the order of their years. A change in the law is one more row.
const SCALES: [Scale; 3] = [
    Scale { since: 2001, bands: &[Band { from: 0.0, percent: 13.0 }] },
    Scale { since: 2021, bands: &[Band { from: 0.0, percent: 13.0 }, Band { from: 5_000_000.0, percent: 15.0 }] },
    Scale { since: 2025, bands: &[Band { from: 0.0, percent: 13.0 }, Band { from: 2_400_000.0, percent: 15.0 }] },
];

/// The last year whose law is known. Later years are assumed to keep it.
pub const LAST_KNOWN_YEAR: i32 = 2026;

/// Every coupon is taxed from this year on. Before it many were exempt, among them all those of OFZ.
pub const COUPONS_TAXED_SINCE: i32 = 2021;

/// The long-term relief (ЛДВ, art. 219.1) needs a bond to be held for more than this many years.
pub const LONG_TERM_YEARS: i32 = 3;
/// The long-term relief exempts at most this sum for each full year held.
pub const LONG_TERM_CAP_PER_YEAR: i32 = 3_000_000;
/// The long-term relief covers only bonds bought in this year or later.
pub const LONG_TERM_BOUGHT_SINCE: i32 = 2014;

/// An ИИС-3 exempts this much of its result when it is closed (art. 219.2).
pub const IIS_EXEMPTION: i32 = 30_000_000;
/// This much of a year's contributions to an ИИС earns a deduction.
pub const IIS_DEDUCTIBLE_CONTRIBUTION: i32 = 400_000;

/// A loss can be carried forward for this many years (art. 220.1).
pub const LOSS_CARRY_YEARS: i32 = 10;

/// Deposit interest is free of tax up to this sum × the year's highest key rate (art. 214.2).
pub const DEPOSIT_ALLOWANCE: f64 = 1_000_000.0;

/// The bands of a year's scale, lowest first. There is always at least one.
pub fn bands_of(year: i32) -> &'static [Band] {
    let in_force = SCALES.iter().rfind(|scale| scale.since <= year);
    in_force.unwrap_or(&SCALES[0]).bands
}

/// The least term in years of an ИИС-3: five if it was opened by 2026, and one more for each later year, up to ten.
pub fn iis_term(year_opened: i32) -> i32 {
    (5 + year_opened - 2026).clamp(5, 10)
}
