//! Questions about tariffs and designs: comparisons, sweeps, differences and waste.

pub mod asks;
pub mod best;
pub mod carriers;
pub mod changes;
pub mod comparison;
pub mod curves;
pub mod fit;
#[cfg(test)]
pub mod quoted_cases;
#[cfg(test)]
mod quoted_tests;
pub mod scale;
pub mod study;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod waste;
