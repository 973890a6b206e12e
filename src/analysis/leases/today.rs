//! The network as it is leased: the bill, how full each circuit is, and what doesn't fit.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::model::{Cents, CityId, Design, Lease, Network};

/// A lease, and how much it carries. Sizes are in circuits or Mb/s, as the requests are.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LeaseUse {
    pub id: String,
    pub carrier: String,
    /// Positions in the list of cities.
    pub ends: [u32; 2],
    pub size: f64,
    pub per_month: Cents,
    pub months_left: u32,
    /// The day on which its term ends. Empty if no months are left.
    pub free_on: String,
    pub exit_percent: f64,
    /// Its link's load, in percent of all that is leased and held there.
    pub fill_percent: f64,
    /// The file and the row that it was read from, or nothing.
    pub source: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Today {
    /// Every lease kept, and nothing else.
    pub bill: Cents,
    /// The part of the bill that the cities charge for the leases' ends.
    pub at_cities: Cents,
    /// In the order of the inventory.
    pub leases: Vec<LeaseUse>,
    /// The positions of the requests that have no route, and of those that lack the backup that they ask for.
    pub unfitted: Vec<u32>,
    pub unprotected: Vec<u32>,
    /// The links that carry more than is leased and held there. Only the user's own routes can have any.
    pub overfull: Vec<[u32; 2]>,
    pub sentence: String,
    /// In short, the traffic that today's bill doesn't pay for. Empty if the leases carry it all.
    pub shortfall: String,
}

/// All but the sentences.
pub fn figures(network: &Network, routes: &Design) -> Option<Today> {
    let inventory = &network.inventory;
    let bill = inventory.todays_bill()?;
    let loads = routes.loads(network);
    let load_on: FxHashMap<_, _> = loads.iter().copied().collect();
    let in_place = |ends: &[CityId; 2]| {
        let held = network.rules.links.get(ends).map_or(0, |rule| rule.held);
        f64::from(held) + inventory.links.get(ends).map_or(0.0, |link| link.largest().wires.into())
    };
    let used = |lease: &Lease| LeaseUse {
        id: lease.id.clone(),
        carrier: lease.carrier.clone(),
        ends: lease.ends.map(|city| city.0),
        size: network.circuits(lease.wires),
        per_month: lease.per_month,
        months_left: lease.months_left,
        free_on: lease.free_on.clone(),
        exit_percent: lease.exit_percent.to_f64(),
        fill_percent: load_on.get(&lease.ends).map_or(0.0, |&load| f64::from(load) * 100.0 / in_place(&lease.ends)),
        source: lease.source.clone(),
    };
    let requests = |lacks: &dyn Fn(usize) -> bool| {
        (0..network.requests.len()).filter(|&at| lacks(at)).map(|at| at as u32).collect()
    };
    let is_routed = |at: usize| !routes.routes[at].is_empty();
    let overfull = loads.iter().filter(|(ends, load)| f64::from(*load) > in_place(ends));
    Some(Today {
        bill,
        at_cities: bill - inventory.leases.iter().map(|lease| lease.per_month).sum::<Cents>(),
        leases: inventory.leases.iter().map(used).collect(),
        unfitted: requests(&|at| !is_routed(at)),
        unprotected: requests(&|at| {
            is_routed(at) && network.requests[at].is_protected() && routes.backup(at).is_empty()
        }),
        overfull: overfull.map(|(ends, _)| ends.map(|city| city.0)).collect(),
        sentence: String::new(),
        shortfall: String::new(),
    })
}
