//! The figures of given designs. Nothing here searches. A topic's sentences are in its own `words`.

pub mod asks;
pub mod carriers;
pub mod changes;
pub mod city_shares;
pub mod comparison;
pub mod corridors;
pub mod curves;
mod estimate;
pub mod findings;
pub mod itemized;
pub mod latency;
pub mod leases;
pub mod margin;
pub mod protection;
pub mod recommendation;
pub mod scale;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod waste;

pub use estimate::{Change, Estimate};
