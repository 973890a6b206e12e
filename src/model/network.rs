//! The cities, and the requests among them.

use std::sync::Arc;

use super::{Cities, CityId, Miles, RequestId, Wires, ordered};

/// Wires wanted between two cities, on one route.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Request {
    pub ends: [CityId; 2],
    pub wires: Wires,
    pub miles: Miles,
}

impl Request {
    pub fn wire_miles(&self) -> u64 {
        u64::from(self.wires) * u64::from(self.miles)
    }
}

/// Cities and requests: everything about a problem but its tariff.
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    pub(crate) cities: Arc<Cities>,
    /// One for each pair, sorted by their ends.
    pub(crate) requests: Vec<Request>,
    pub(crate) wires_per_circuit: Wires,
    pub(crate) longest_link: Miles,
}

impl Network {
    /// Sums the rows that name the same pair.
    pub(crate) fn new(
        cities: Arc<Cities>,
        rows: impl IntoIterator<Item = (CityId, CityId, Wires)>,
        wires_per_circuit: Wires,
    ) -> Self {
        let mut rows: Vec<_> = rows.into_iter().map(|(a, b, wires)| (ordered(a, b), wires)).collect();
        rows.sort_unstable();
        let requests = rows.chunk_by(|a, b| a.0 == b.0).map(|same| {
            let ends = same[0].0;
            Request { ends, wires: same.iter().map(|row| row.1).sum(), miles: cities.miles(ends[0], ends[1]) }
        });
        Self { requests: requests.collect(), longest_link: cities.longest_link(), cities, wires_per_circuit }
    }

    pub(crate) fn request_ids(&self) -> impl DoubleEndedIterator<Item = RequestId> + Clone + use<> {
        RequestId::all(self.requests.len())
    }

    pub(crate) fn request_between(&self, a: CityId, b: CityId) -> Option<RequestId> {
        let found = self.requests.binary_search_by_key(&ordered(a, b), |request| request.ends);
        found.ok().map(|at| RequestId(at as u32))
    }

    /// Sorts requests by descending circuit-miles.
    pub(crate) fn largest_first(&self, requests: impl Iterator<Item = RequestId>) -> Vec<RequestId> {
        let mut requests: Vec<_> = requests.collect();
        requests.sort_by_key(|&request| std::cmp::Reverse(self.requests[request].wire_miles()));
        requests
    }

    /// The cities that have requests, by the descending circuit-miles of the requests that end there.
    pub(crate) fn busiest_cities(&self) -> Vec<CityId> {
        let mut wire_miles = vec![None; self.cities.len()];
        for request in &self.requests {
            for end in request.ends {
                *wire_miles[end].get_or_insert(0) += request.wire_miles();
            }
        }
        let mut cities: Vec<_> = self.cities.ids().filter(|&city| wire_miles[city].is_some()).collect();
        cities.sort_by_key(|&city| std::cmp::Reverse(wire_miles[city]));
        cities
    }

    pub(crate) fn circuits(&self, wires: impl Into<u128>) -> f64 {
        wires.into() as f64 / f64::from(self.wires_per_circuit)
    }
}
