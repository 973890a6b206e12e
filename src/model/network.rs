//! The cities, and the requests among them.

use std::ops::Range;
use std::sync::Arc;

use super::{Cities, CityId, Length, LinkRules, Measure, Miles, Protection, RequestId, Wires, ordered};

/// Wires wanted between two cities, on one route, or on two if they are protected.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Request {
    pub ends: [CityId; 2],
    pub wires: Wires,
    pub miles: Miles,
    pub protection: Protection,
}

impl Request {
    pub fn is_protected(&self) -> bool {
        self.protection != Protection::None
    }

    pub fn wire_miles(&self) -> u64 {
        u64::from(self.wires) * u64::from(self.miles)
    }
}

/// Cities, requests and link rules: everything about a problem but its tariff.
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    pub(crate) cities: Arc<Cities>,
    /// One for each pair and protection, sorted by those.
    pub(crate) requests: Vec<Request>,
    pub(crate) rules: Arc<LinkRules>,
    pub(crate) measure: Measure,
    /// 1 for a network in Mb/s.
    pub(crate) wires_per_circuit: Wires,
    pub(crate) longest_link: Miles,
}

impl Network {
    /// In circuits, with no link rules. Sums the rows that name the same pair and protection.
    pub(crate) fn new(
        cities: Arc<Cities>,
        rows: impl IntoIterator<Item = (CityId, CityId, Wires, Protection)>,
        wires_per_circuit: Wires,
    ) -> Self {
        let mut rows: Vec<_> = rows.into_iter().map(|(a, b, wires, level)| ((ordered(a, b), level), wires)).collect();
        rows.sort_unstable();
        let requests = rows.chunk_by(|a, b| a.0 == b.0).map(|same| {
            let (ends, protection) = same[0].0;
            let wires = same.iter().map(|row| row.1).sum();
            Request { ends, wires, miles: cities.miles(ends[0], ends[1]), protection }
        });
        Self {
            requests: requests.collect(),
            rules: Arc::default(),
            measure: Measure::Circuits,
            longest_link: cities.longest_link(),
            cities,
            wires_per_circuit,
        }
    }

    /// Takes the requests' wires as Mb/s.
    pub(crate) fn in_mbps(self) -> Self {
        Self { measure: Measure::Mbps, wires_per_circuit: 1, ..self }
    }

    /// The same cities, rules and units.
    pub(crate) fn with_requests(&self, rows: impl IntoIterator<Item = (CityId, CityId, Wires, Protection)>) -> Self {
        let requests = Self::new(Arc::clone(&self.cities), rows, self.wires_per_circuit).requests;
        Self { requests, ..self.clone() }
    }

    pub(crate) fn with_rules(self, rules: LinkRules) -> Self {
        Self { rules: Arc::new(rules), ..self }
    }

    pub(crate) fn measured_in(&self, length: Length) -> Self {
        let cities = self.cities.measured_in(length);
        let measured =
            |request: &Request| Request { miles: cities.miles(request.ends[0], request.ends[1]), ..*request };
        Self {
            requests: self.requests.iter().map(measured).collect(),
            longest_link: cities.longest_link(),
            cities: Arc::new(cities),
            ..self.clone()
        }
    }

    /// Whether a design of the other fits this one, whatever each is measured in or protected against.
    pub(crate) fn has_the_requests_of(&self, other: &Self) -> bool {
        let wanted = |request: &Request| (request.ends, request.wires);
        self.cities.list == other.cities.list && self.requests.iter().map(wanted).eq(other.requests.iter().map(wanted))
    }

    pub(crate) fn is_protected(&self) -> bool {
        self.requests.iter().any(Request::is_protected)
    }

    /// Whether a route must keep out of some city, or away from a twin.
    pub(crate) fn restricts_routes(&self) -> bool {
        self.is_protected() || self.cities.list.iter().any(|city| !city.transit)
    }

    pub(crate) fn request_ids(&self) -> impl DoubleEndedIterator<Item = RequestId> + Clone + use<> {
        RequestId::all(self.requests.len())
    }

    /// The places of a pair's requests: one for each protection that it is wanted with.
    pub(crate) fn requests_between(&self, a: CityId, b: CityId) -> Range<usize> {
        let ends = ordered(a, b);
        let first = self.requests.partition_point(|request| request.ends < ends);
        first..first + self.requests[first..].iter().take_while(|request| request.ends == ends).count()
    }

    #[cfg(test)]
    pub(crate) fn request_between(&self, a: CityId, b: CityId) -> Option<RequestId> {
        self.requests_between(a, b).next().map(|at| RequestId(at as u32))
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
