//! Rich requests whose numbers and dates are overwritten with extremes. The fuzzer shares this file.

use serde_json::{Value, json};

const NUMBERS: [f64; 20] = [
    0.0, -1.0, 1e-300, 1e-6, 1e-4, 0.01, 0.5, 1.0, 12.0, 100.0, -99.0, -99.999, 366.0, 1e3, 1e4, 1e6, 1e9, 1e12, 1e15,
    1e300,
];
const DATES: [&str; 12] = [
    "1900-01-01",
    "2026-01-15",
    "2026-01-16",
    "2026-01-30",
    "2026-01-31",
    "2026-03-02",
    "2026-03-03",
    "2026-07-14",
    "2026-07-15",
    "2027-01-15",
    "2030-07-15",
    "2399-12-31",
];

fn leaves<'a>(value: &'a mut Value, found: &mut Vec<&'a mut Value>) {
    match value {
        Value::Object(fields) => fields.values_mut().for_each(|value| leaves(value, found)),
        Value::Array(items) => items.iter_mut().for_each(|value| leaves(value, found)),
        _ if value.is_number() || value.as_str().is_some_and(|text| text.starts_with("20")) => found.push(value),
        _ => {}
    }
}

/// The first byte picks a request. Each later pair picks a field and its new value.
pub fn request(choices: &[u8]) -> Value {
    let mut all: Vec<Value> = serde_json::from_str(include_str!("requests.json")).unwrap();
    let mut request = all.swap_remove(choices.first().map_or(0, |first| usize::from(*first) % all.len()));
    let mut fields = Vec::new();
    leaves(&mut request, &mut fields);
    for [field, value] in choices.get(1..).unwrap_or_default().as_chunks().0 {
        let (field, value) = (usize::from(*field) % fields.len(), usize::from(*value));
        *fields[field] = if fields[field].is_number() {
            json!(NUMBERS[value % NUMBERS.len()])
        } else {
            json!(DATES[value % DATES.len()])
        };
    }
    request
}

/// Calculates it, and says whether it was answered. JSON writes NaN as null, and the only nulls that
/// a result may have are a scenario's absent returns.
pub fn check(request: &Value) -> bool {
    let Ok(result) = bondcalc::from_json(&request.to_string()).and_then(|request| bondcalc::calculate(&request)) else {
        return false;
    };
    let holdings = result.scenario.iter().flat_map(|scenario| &scenario.holdings);
    let absent = holdings
        .flat_map(|holding| holding.returns.iter().chain(holding.net_returns.iter().flatten()))
        .filter(|shift| shift.is_none())
        .count();
    assert_eq!(json!(result).to_string().matches("null").count(), absent, "{request}");
    for note in &result.notes {
        assert!(!note.to_string().contains("NaN"), "{request}");
    }
    true
}
