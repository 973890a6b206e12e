//! A request, with its own limits, and its legs.

use super::{Bandwidth, CityId, Decimal, Delay, Distance, Protection, RequestId, ordered};
use crate::sorting::Sorting;

/// Capacity wanted between two cities, on one route, or on two if it is protected.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Request {
    pub ends: [CityId; 2],
    pub wires: Bandwidth,
    /// The direct distance.
    pub miles: Distance,
    pub protection: Protection,
    /// The longest that its working route may be.
    pub max_miles: Option<Distance>,
    pub delays: DelayLimits,
}

/// What tells a network's requests apart: their ends, their protection, and their limits in milliseconds.
pub type RequestKey = ([CityId; 2], Protection, [Delay; 2]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    Working,
    Backup,
}

/// The longest round trips that a request allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DelayLimits {
    /// For each [`Role`].
    pub most: [Delay; 2],
    /// Whether the request's row states the working route's limit. If not, the default has filled it in.
    pub is_own: bool,
}

impl DelayLimits {
    pub const NONE: Self = Self { most: [Delay::ENDLESS; 2], is_own: false };

    /// From the limits that a row states and the defaults, in milliseconds.
    pub fn new(stated: [Option<Decimal>; 2], defaults: [Option<Decimal>; 2]) -> Self {
        let most = [0, 1].map(|role| stated[role].or(defaults[role]).map_or(Delay::ENDLESS, Delay::at_most));
        Self { most, is_own: stated[0].is_some() }
    }

    pub fn of(&self, role: Role) -> Delay {
        self.most[role as usize]
    }

    /// With another limit for one of the two routes.
    pub fn with(mut self, role: Role, most: Delay) -> Self {
        self.most[role as usize] = most;
        self
    }
}

impl Role {
    pub const BOTH: [Self; 2] = [Self::Working, Self::Backup];
}

/// What gets one route. All working legs sort before all backups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Leg {
    pub role: Role,
    pub request: RequestId,
}

impl Request {
    /// With no limit.
    pub fn new([a, b]: [CityId; 2], wires: Bandwidth, miles: Distance, protection: Protection) -> Self {
        Self { ends: ordered(a, b), wires, miles, protection, max_miles: None, delays: DelayLimits::NONE }
    }

    pub fn key(&self) -> RequestKey {
        (self.ends, self.protection, self.delays.most)
    }

    /// With this limit on its working route's round trip.
    pub fn with_max_delay(self, most: Delay) -> Self {
        Self { delays: self.delays.with(Role::Working, most), ..self }
    }

    pub fn without_limits(self) -> Self {
        Self { max_miles: None, delays: DelayLimits::NONE, ..self }
    }

    /// Whether a route that it needs has a limit in milliseconds.
    pub fn has_delay_limit(&self) -> bool {
        Role::BOTH.into_iter().any(|role| self.needs(role) && self.delays.of(role) != Delay::ENDLESS)
    }

    pub fn is_limited(&self) -> bool {
        self.max_miles.is_some() || self.has_delay_limit()
    }

    pub fn with_max_detour(self, ratio: Option<f64>) -> Self {
        // The allowance keeps 1.15 × 100 miles from coming out as 114.
        Self { max_miles: ratio.map(|ratio| (ratio * f64::from(self.miles) + 1e-9) as Distance), ..self }
    }

    pub fn is_protected(&self) -> bool {
        self.protection != Protection::None
    }

    pub fn needs(&self, role: Role) -> bool {
        role == Role::Working || self.is_protected()
    }

    /// How many routes it needs.
    pub fn leg_count(&self) -> u32 {
        1 + u32::from(self.is_protected())
    }

    /// The longest route allowed to one of its legs. A backup may be of any length.
    pub fn longest(&self, role: Role) -> Option<Distance> {
        self.max_miles.filter(|_| role == Role::Working)
    }

    pub fn wire_miles(&self) -> u64 {
        u64::from(self.wires) * u64::from(self.miles)
    }

    /// Sorts the requests, and sums those that differ in nothing but size.
    pub fn merged(mut requests: Vec<Self>) -> Vec<Self> {
        let key = |request: &Self| (request.key(), request.max_miles);
        requests.order_by_key(key);
        let alike = requests.chunk_by(|a, b| key(a) == key(b));
        let summed = |alike: &[Self]| Self {
            wires: alike.iter().map(|request| request.wires).sum(),
            delays: DelayLimits { is_own: alike.iter().any(|request| request.delays.is_own), ..alike[0].delays },
            ..alike[0]
        };
        alike.map(summed).collect()
    }
}
