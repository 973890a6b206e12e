//! Cities, requests, tariffs and designs, and what they cost. No I/O and no clock.

mod cities;
mod decimal;
mod design;
pub mod limits;
mod network;
mod pricing;
mod problem;
mod report;
mod tariff;
#[cfg(test)]
mod tests;
mod units;
mod vh;

pub use cities::{Cities, City, Grid};
pub use decimal::Decimal;
pub use design::{Design, Route, without_loops};
pub use network::{Network, Request};
pub use pricing::Offers;
pub use problem::{Problem, TooDear};
pub use report::{PricedLink, Report, Statistics};
pub use tariff::{Band, Service, Tariff};
pub(crate) use units::id_type;
pub use units::{Cents, CityId, Miles, RequestId, Wires, counted, dollars, gcd, grouped, ordered};
