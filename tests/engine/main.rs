//! The engine's tests. An expected value is a published figure, or is worked out in the test.

mod accounts;
mod analysis;
mod combined;
mod credit;
mod dates;
mod deals;
mod editions;
mod every_kind;
mod floaters;
mod forecasts;
mod holdings;
mod holdings_edges;
mod hostile;
mod index_series;
mod indices;
mod kase;
mod mortgage;
mod position;
mod properties;
mod published;
mod refusals;
mod rules;
mod support;
mod tax;
