//! How long a network's links and routes take, there and back.

use super::{CityId, Delay, DelayLimits, Network, ordered};

/// In nanoseconds: light in fibre, there and back, on a path 1.4 times the straight line.
const PER_KM: u64 = 14_000;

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
        let given = self
            .rules
            .links
            .iter()
            .filter_map(|(&[a, b], rule)| Some(rule.delay?.0 as f64 / self.cities.beeline(a, b)));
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
