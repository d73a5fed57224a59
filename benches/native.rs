//! The native engine's part of `make bench`. It reads requests from the file that `BENCH_BONDS`
//! names, and prints its yields and times as JSON.

use std::{env, error::Error, fs, hint::black_box, time::Instant};

use bondcalc::{Request, calculate, from_json};

/// The best of several rounds, in microseconds for one call.
fn microseconds(calls: usize, mut round: impl FnMut()) -> f64 {
    let timed = (0..400).map(|_| {
        let start = Instant::now();
        round();
        start.elapsed().as_secs_f64()
    });
    timed.fold(f64::INFINITY, f64::min) * 1e6 / calls as f64
}

/// The request with its dates read from text again, as the peers' are.
fn from_iso_dates(request: &Request, dates: &[(String, String)]) -> bondcalc::Result<Request> {
    let mut request = request.clone();
    for (coupon, (start, end)) in request.bond.coupons.iter_mut().zip(dates) {
        (coupon.start, coupon.end) = (start.parse()?, end.parse()?);
    }
    Ok(request)
}

fn main() -> Result<(), Box<dyn Error>> {
    let Ok(path) = env::var("BENCH_BONDS") else {
        println!("Run this through `make bench`.");
        return Ok(());
    };
    let requests: Vec<Request> = from_json(&fs::read_to_string(path)?)?;
    let texts =
        |request: &Request| request.bond.coupons.iter().map(|c| (c.start.to_string(), c.end.to_string())).collect();
    let dates: Vec<Vec<_>> = requests.iter().map(texts).collect();
    let time = microseconds(requests.len(), || {
        for (request, dates) in requests.iter().zip(&dates) {
            black_box(from_iso_dates(request, dates).and_then(|request| calculate(&request))).ok();
        }
    });
    let yields =
        requests.iter().map(|request| Ok(calculate(request)?.effective_yield)).collect::<bondcalc::Result<Vec<_>>>()?;
    println!("{}", serde_json::json!({ "time": time, "yields": yields }));
    Ok(())
}
