//! The cities, and the requests among them.

use std::ops::Range;
use std::sync::Arc;

use super::{
    Backups, Bandwidth, Cities, City, CityId, Demand, Demands, Distance, Fill, Inventory, Length, LinkRules, Measure,
    Protection, Request, RequestId, grouped, limits, ordered,
};
use crate::sorting::Sorting;

/// Cities, requests, link rules and leases: everything about a problem but its tariff.
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    pub(crate) cities: Arc<Cities>,
    /// One for each [`Request::key`], sorted by that.
    pub(crate) requests: Vec<Request>,
    /// The requests that were left out of `requests` (`None`), or that have less protection there than they ask for.
    pub(crate) set_aside: Vec<(Request, Option<Protection>)>,
    pub(crate) demands: Demands,
    pub(crate) rules: Arc<LinkRules>,
    pub(crate) inventory: Arc<Inventory>,
    pub(crate) max_fill: Fill,
    pub(crate) backups: Backups,
    pub(crate) measure: Measure,
    /// 1 for a network in Mb/s.
    pub(crate) wires_per_circuit: Bandwidth,
    pub(crate) longest_link: Distance,
}

impl Network {
    /// In circuits, with no link rules or leases. Sums the rows that differ in nothing but size.
    pub(crate) fn new(cities: Arc<Cities>, rows: Vec<Demand>, wires_per_circuit: Bandwidth) -> Self {
        Self {
            requests: Request::merged(rows.iter().map(|row| row.request).collect()),
            set_aside: Vec::new(),
            demands: Demands(rows.into()),
            rules: Arc::default(),
            inventory: Arc::default(),
            max_fill: Fill::FULL,
            backups: Backups::Dedicated,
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

    /// Each request at its level of protection, or left out. Requests that then differ in nothing but size are summed.
    pub(crate) fn at_levels(&self, levels: &[Option<Protection>]) -> Self {
        let requests = self.requests.iter().copied().zip(levels.iter().copied());
        let kept = requests.clone().filter_map(|(request, level)| Some(Request { protection: level?, ..request }));
        let set_aside = requests.filter(|(request, level)| *level != Some(request.protection));
        let at_its_level = |demand: &Demand| {
            let level = self.place_of(&demand.request).and_then(|at| levels[at]);
            Some(Demand { request: Request { protection: level?, ..demand.request }, ..*demand })
        };
        Self {
            requests: Request::merged(kept.collect()),
            demands: Demands(self.demands.iter().filter_map(at_its_level).collect()),
            set_aside: set_aside.map(|(request, level)| (request.with_max_detour(None), level)).collect(),
            ..self.clone()
        }
    }

    /// Limits on detours are in the unit of the tariff, so they are set afterwards.
    pub(crate) fn measured_in(&self, length: Length) -> Self {
        debug_assert!(self.requests.iter().all(|request| request.max_miles.is_none()));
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

    /// With no transit through the cities that have no position, unless none allows it.
    pub(crate) fn closed_where_unplaced(&self) -> Option<Self> {
        self.cities.list.iter().find(|city| city.is_unplaced && city.transit)?;
        let mut cities = Cities::clone(&self.cities);
        cities.list.iter_mut().for_each(|city| city.transit &= !city.is_unplaced);
        Some(Self { cities: Arc::new(cities), ..self.clone() })
    }

    /// Whether a design of the other fits this one, whatever each is measured in or protected against.
    pub(crate) fn has_the_requests_of(&self, other: &Self) -> bool {
        let wanted = |request: &Request| (request.ends, request.wires);
        let place = |city: &City| (city.code.clone(), city.position);
        self.cities.list.iter().map(place).eq(other.cities.list.iter().map(place))
            && self.requests.iter().map(wanted).eq(other.requests.iter().map(wanted))
    }

    /// The largest that a request may be, in wires and as the user counts.
    pub(crate) fn size_limit(measure: Measure, wires_per_circuit: Bandwidth) -> (Bandwidth, String) {
        let (limit, wires) = match measure {
            Measure::Circuits => (limits::CIRCUITS, limits::CIRCUITS * wires_per_circuit),
            Measure::Mbps => (limits::MBPS, limits::MBPS),
        };
        (wires, format!("{} {}", grouped(limit.into()), measure.noun()))
    }

    pub(crate) fn has_leases(&self) -> bool {
        !self.inventory.is_empty()
    }

    /// The capacity that a link needs for this load, beyond what is held there.
    pub(crate) fn to_lease(&self, ends: [CityId; 2], load: Bandwidth) -> Bandwidth {
        self.max_fill.capacity_for(load).saturating_sub(self.rules.links.get(&ends).map_or(0, |rule| rule.held))
    }

    pub(crate) fn is_protected(&self) -> bool {
        self.requests.iter().any(Request::is_protected)
    }

    pub(crate) fn is_limited(&self) -> bool {
        self.requests.iter().any(Request::is_limited)
    }

    /// Whether a route must keep out of some city, away from its request's other route, or within some milliseconds.
    pub(crate) fn restricts_routes(&self) -> bool {
        self.is_protected() || self.has_delay_limits() || self.cities.list.iter().any(|city| !city.transit)
    }

    pub(crate) fn request_ids(&self) -> impl DoubleEndedIterator<Item = RequestId> + Clone + use<> {
        RequestId::all(self.requests.len())
    }

    /// The places of a pair's requests: one for each protection and each limit that it is wanted with.
    pub(crate) fn requests_between(&self, a: CityId, b: CityId) -> Range<usize> {
        let ends = ordered(a, b);
        let first = self.requests.partition_point(|request| request.ends < ends);
        first..first + self.requests[first..].iter().take_while(|request| request.ends == ends).count()
    }

    /// Of the request that differs from this one in size at most.
    pub(crate) fn place_of(&self, like: &Request) -> Option<usize> {
        self.requests_between(like.ends[0], like.ends[1]).find(|&at| self.requests[at].key() == like.key())
    }

    /// Sorts requests by descending circuit-miles.
    pub(crate) fn largest_first(&self, requests: impl Iterator<Item = RequestId>) -> Vec<RequestId> {
        let mut requests: Vec<_> = requests.collect();
        requests.order_by_key(|&request| std::cmp::Reverse(self.requests[request].wire_miles()));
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
        cities.order_by_key(|&city| std::cmp::Reverse(wire_miles[city]));
        cities
    }

    /// For each city, the fewest links that its own requests need: 0, 1, or 2 if one of them is protected.
    pub(crate) fn links_needed(&self) -> Vec<usize> {
        let mut needs = vec![0; self.cities.len()];
        for request in &self.requests {
            for end in request.ends {
                needs[end] = needs[end].max(request.leg_count() as usize);
            }
        }
        needs
    }

    pub(crate) fn total_wires(&self) -> u64 {
        self.requests.iter().map(|request| u64::from(request.wires)).sum()
    }

    /// Of the requests at these positions.
    pub(crate) fn wires_of(&self, requests: &[u32]) -> u64 {
        requests.iter().map(|&at| u64::from(self.requests[at as usize].wires)).sum()
    }

    pub(crate) fn circuits(&self, wires: impl Into<u128>) -> f64 {
        wires.into() as f64 / f64::from(self.wires_per_circuit)
    }
}
