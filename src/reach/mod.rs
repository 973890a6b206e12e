//! One request at a time, over every link that may be used: whether it can be served, and what it costs alone.
//!
//! The search looks at a few promising links only. What it can't route comes here, where a "no" is a proof.

mod alone;
mod diverse;
mod leased;
mod obstacle;
#[cfg(test)]
mod tests;
mod ways;

pub use alone::{design_alone, direct_cost, plain_bound, unshared_cost};
pub use leased::{routes_over_leases, todays_routes};
pub use obstacle::{Impasse, Obstacle};
pub use ways::{Hop, Ways};
