//! From values to places on the canvas, and the ticks along the way.

use crate::{engine::Date, text::Language, ui::wording::format};

/// A date as a value on an axis.
pub fn day(date: Date) -> f64 {
    Date::EPOCH.days_to(date).into()
}

pub struct Axis {
    low: f64,
    high: f64,
    from: i32,
    to: i32,
}

impl Axis {
    /// An axis that spans the values, from one edge of the canvas to another. One that points up keeps a zero at its
    /// foot.
    pub fn over(values: &mut dyn Iterator<Item = f64>, from: i32, to: i32) -> Self {
        let (low, high) =
            values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)));
        let margin = if high - low > 1e-9 { (high - low) * 0.04 } else { low.abs() * 0.001 + 1.0 };
        Self { low: if low == 0.0 && from > to { 0.0 } else { low - margin }, high: high + margin, from, to }
    }

    pub fn place(&self, value: f64) -> i32 {
        self.from
            + ((value - self.low) / (self.high - self.low) * f64::from(self.to - self.from)).round().clamp(-1e4, 1e4)
                as i32
    }

    /// Round values about a sixth of the range apart.
    pub fn ticks(&self, language: Language) -> Vec<(i32, String)> {
        let rough = (self.high - self.low) / 6.0;
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|n| n * power >= rough).unwrap_or(10.0) * power;
        let label = |value: f64| match step {
            1e5.. => format!("{}e{}", (value / power).round() as i32, power.log10().round() as i32),
            _ => format::number(language, value, (-step.log10().floor()).clamp(0.0, 6.0) as usize),
        };
        let values = (0..8).map(|i| ((self.low / step).ceil() + f64::from(i)) * step);
        values.filter(|value| *value <= self.high).map(|value| (self.place(value), label(value))).collect()
    }

    /// The starts of years or months, or else single days.
    pub fn date_ticks(&self) -> Vec<(i32, String)> {
        let first = Date::EPOCH.plus_days(self.low.ceil() as i32);
        let days = self.high - self.low;
        let months = [1, 3, 6, 12, 24, 60, 120, 240, 600]
            .into_iter()
            .find(|months| days / 30.4 / f64::from(*months) < 6.0)
            .unwrap_or(1_200);
        let start = first.month_start().plus_months(-((first.year() * 12 + first.month() as i32 - 1) % months));
        let tick = |count: i32| {
            if days < 50.0 {
                let date = first.plus_days(count * (days / 5.0).ceil() as i32);
                return (date, format!("{:02}.{:02}", date.day(), date.month()));
            }
            let date = start.plus_months(count * months);
            (date, if months < 12 { format::month(date) } else { date.year().to_string() })
        };
        let inside = (0..8).map(tick).filter(|(date, _)| (self.low..=self.high).contains(&day(*date)));
        inside.map(|(date, label)| (self.place(day(date)), label)).collect()
    }
}
