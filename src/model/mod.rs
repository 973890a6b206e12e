//! Cities, requests, tariffs and designs, and what they cost. No I/O and no clock.

mod cities;
mod decimal;
mod design;
pub mod limits;
mod listings;
mod network;
mod pricing;
mod problem;
mod protection;
mod report;
mod rules;
mod tariff;
#[cfg(test)]
mod tests;
mod units;
pub mod vh;

pub use cities::{Cities, City, Grid};
pub use decimal::Decimal;
pub use design::{Design, Route, without_loops};
pub use network::{Network, Request};
pub use pricing::Offers;
pub use problem::{Problem, TooDear};
pub use protection::{Hazard, Protection};
pub use report::{PricedLink, Report, Statistics};
pub use rules::{LinkRule, LinkRules, RiskId};
pub use tariff::{Band, Installation, Quote, Service, Tariff};
pub(crate) use units::id_type;
pub use units::{Cents, CityId, LegId, Length, Measure, Miles, RequestId, Units, Wires};
pub use units::{counted, dollars, gcd, grouped, money, ordered};
