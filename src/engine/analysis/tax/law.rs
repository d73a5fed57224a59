//! The rates, thresholds and terms of the Tax Code. Money is roubles.

pub struct Law {
    /// The first year for which all of it holds.
    pub since: i32,
    /// Percent of a year's investment income, up to the threshold and above it (art. 224).
    pub base_percent: f64,
    pub higher_percent: f64,
    pub threshold: f64,
    /// The long-term relief (ЛДВ) needs more than this many years, and has this cap for each full one (art. 219.1).
    pub relief_years: i32,
    pub relief_per_year: i32,
    /// What an ИИС-3 exempts at closing, and the year's contributions that earn a deduction (art. 219.2).
    pub iis_exempt: i32,
    pub iis_contribution: i32,
    /// Its least term is the shortest if it was opened by this year, and a year more for each later one, up to the longest.
    pub iis_shortest_until: i32,
    pub iis_shortest: i32,
    pub iis_longest: i32,
    /// For how many years a loss is carried forward (art. 220.1).
    pub carry_years: i32,
    /// Deposit interest is free of tax up to this sum × the year's highest key rate (art. 214.2).
    pub deposit_allowance: f64,
}

pub const LAW: Law = Law {
    since: 2025,
    base_percent: 13.0,
    higher_percent: 15.0,
    threshold: 2_400_000.0,
    relief_years: 3,
    relief_per_year: 3_000_000,
    iis_exempt: 30_000_000,
    iis_contribution: 400_000,
    iis_shortest_until: 2026,
    iis_shortest: 5,
    iis_longest: 10,
    carry_years: 10,
    deposit_allowance: 1_000_000.0,
};

impl Law {
    /// The least term in years of an ИИС-3 that was opened in this year.
    pub fn iis_term(&self, opened: i32) -> i32 {
        (self.iis_shortest + opened - self.iis_shortest_until).clamp(self.iis_shortest, self.iis_longest)
    }
}
