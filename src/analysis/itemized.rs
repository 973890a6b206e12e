//! A design by its cities' codes, for a program to read.

use serde::Serialize;

use crate::model::{Cents, CityId, Design, PricedLink, Problem};

/// What a design leases and how it routes. Traffic is in circuits or Mb/s, as the requests are.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Itemized {
    pub links: Vec<LinkItem>,
    /// In the order of the requests.
    pub routes: Vec<RouteItem>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LinkItem {
    pub ends: [String; 2],
    pub load: f64,
    /// Each service that is leased here, and how many of it.
    pub units: Vec<(String, f64)>,
    /// The ids of today's leases here that are kept, and of those that are cancelled. `cost` takes in both.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub kept: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub cancelled: Vec<String>,
    pub cost: Cents,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RouteItem {
    pub traffic: f64,
    pub route: Vec<String>,
    /// Empty if the request has none.
    pub backup: Vec<String>,
    /// The round trips of the two, where the network has a limit on one or gives a link's.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub ms: Option<f64>,
    #[serde(rename = "backupMs", skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub backup_ms: Option<f64>,
}

/// Every link of the design must be on offer.
pub fn itemize(problem: &Problem, design: &Design) -> Itemized {
    let network = &problem.network;
    let code = |city: CityId| network.cities.code(city).to_owned();
    let link = |link: PricedLink| {
        let leased = problem.tariff.services.iter().zip(link.units).filter(|(_, units)| *units > 0);
        let units = leased
            .map(|(service, units)| (service.name.clone(), service.count(units.into(), network.wires_per_circuit)));
        let ids = |is_kept: bool| {
            let decided = link.leases.iter().filter(|lease| lease.1 == is_kept);
            decided.map(|lease| network.inventory.leases[lease.0].id.clone()).collect()
        };
        LinkItem {
            kept: ids(true),
            cancelled: ids(false),
            ends: link.ends.map(code),
            load: network.circuits(link.wires),
            units: units.collect(),
            cost: link.cost,
        }
    };
    let has_delays = network.speaks_of_delays();
    let route = |at: usize| {
        let [route, backup] = design.routes_of(at).map(|route| route.iter().copied().map(code).collect());
        let [ms, backup_ms] = design
            .routes_of(at)
            .map(|route| (has_delays && !route.is_empty()).then(|| network.delay_along(route).ms()));
        RouteItem { traffic: network.circuits(network.requests[at].wires), route, backup, ms, backup_ms }
    };
    let links = problem.bill(design).links.into_iter().map(link).collect();
    Itemized { links, routes: (0..network.requests.len()).map(route).collect() }
}
