//! Cities, requests, tariffs and designs: which designs are legal, and what they cost. No I/O, clock or path search.

mod bill;
mod charges;
mod check;
mod cities;
mod decimal;
mod design;
mod fingerprint;
mod hazard;
pub mod limits;
mod network;
mod pricing;
mod problem;
mod protection;
mod refusal;
mod request;
mod rules;
mod statistics;
mod sums;
mod tariff;
mod terms;
#[cfg(test)]
mod tests;
mod units;
pub mod vh;

pub use bill::PricedLink;
pub use charges::{Charges, Source, USUAL_TERM_MONTHS, figure, monthly_share};
pub use check::Breach;
pub use cities::{Cities, City, Grid};
pub use decimal::Decimal;
pub use design::{Design, Route, are_swapped, links_of, without_loops};
pub use hazard::Hazard;
pub use network::Network;
pub use pricing::Offers;
pub use problem::{Problem, TooDear};
pub use protection::Protection;
pub use refusal::{Refusal, refuse};
pub use request::{Leg, Request, Role};
pub use rules::{LinkRule, LinkRules, RiskId};
pub use statistics::{PricedDesign, Statistics};
pub use tariff::{Band, Quote, Service, Tariff};
pub use terms::{Catalog, LinkClass, Listing, Terms};
pub(crate) use units::id_type;
pub use units::{Bandwidth, Cents, CityId, Distance, Length, Measure, RequestId, Units};
pub use units::{counted, gcd, grouped, money, ordered, other_end};
