//! Round trips: what a link and a route take, and what a request allows them.

use std::fmt;

use super::{CityId, Decimal, Network, Role, ordered};

const PER_MS: u64 = 1_000_000;
/// Light in fibre, there and back, on a path 1.4 times the straight line.
const PER_KM: u64 = 14_000;

/// A round trip, in whole nanoseconds, so that a route that just meets its limit is never refused for a float's last digit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Delay(pub u64);

impl Delay {
    /// As a limit, none.
    pub const ENDLESS: Self = Self(u64::MAX);

    /// Of a link: rounded up. `ms` is within [`super::limits::MS`], as it is for the next.
    pub fn at_least(ms: Decimal) -> Self {
        Self(ms.times_rounded_up(PER_MS as u32) as u64)
    }

    /// Of a limit: rounded down.
    pub fn at_most(ms: Decimal) -> Self {
        Self((ms.raw() * i128::from(PER_MS) / Decimal::UNIT) as u64)
    }

    pub fn ms(self) -> f64 {
        self.0 as f64 / PER_MS as f64
    }

    /// `None` for [`Self::ENDLESS`].
    pub fn limit(self) -> Option<Self> {
        (self != Self::ENDLESS).then_some(self)
    }

    pub fn to_decimal(self) -> Decimal {
        Decimal::from_raw(i128::from(self.0) * Decimal::UNIT / i128::from(PER_MS))
    }
}

/// In milliseconds, with no unit.
impl fmt::Display for Delay {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.to_decimal().fmt(formatter)
    }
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

impl Network {
    /// As the link rules give it, or else by the link's length.
    pub(crate) fn delay(&self, a: CityId, b: CityId) -> Delay {
        let given = self.rules.links.get(&ordered(a, b)).and_then(|rule| rule.delay);
        given.unwrap_or_else(|| Delay(u64::from(self.cities.km(a, b)) * PER_KM))
    }

    pub(crate) fn delay_along(&self, route: &[CityId]) -> Delay {
        Delay(route.windows(2).map(|hop| self.delay(hop[0], hop[1]).0).sum())
    }

    /// No route takes fewer nanoseconds than this, for each mile of the straight line between its ends.
    pub(crate) fn least_delay_per_mile(&self) -> f64 {
        let given = self.rules.links.iter().filter_map(|(&[a, b], rule)| Some(rule.delay?.0 as f64 / self.cities.beeline(a, b)));
        given.fold(PER_KM as f64 * self.cities.km_in_a_unit(), f64::min)
    }

    pub(crate) fn has_delay_limits(&self) -> bool {
        self.requests.iter().any(|request| request.has_delay_limit())
    }

    /// Whether the user has said anything of milliseconds.
    pub(crate) fn speaks_of_delays(&self) -> bool {
        self.requests.iter().any(|request| request.delays != DelayLimits::NONE)
            || self.rules.links.values().any(|rule| rule.delay.is_some())
    }
}
