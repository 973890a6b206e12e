//! Questions about tariffs and designs: comparisons, sweeps, differences and waste.

pub mod asks;
pub mod best;
pub mod carriers;
pub mod changes;
#[cfg(any(test, feature = "wasm"))]
pub mod city_shares;
pub mod comparison;
pub mod corridors;
pub mod curves;
#[cfg(test)]
mod difference_tests;
pub mod fit;
pub mod margin;
#[cfg(test)]
pub mod quoted_cases;
#[cfg(test)]
mod quoted_tests;
pub mod recommendation;
pub mod scale;
pub mod study;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod waste;
