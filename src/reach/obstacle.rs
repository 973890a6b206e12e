//! Why a request can't be served or protected, and how that reads.

use std::collections::BTreeMap;

use crate::model::{CityId, Delay, Distance, Hazard, Network, Refusal, RequestId, counted, grouped};
use crate::sorting::Sorting;

const CAUSES_LISTED: usize = 20;
const REQUESTS_LISTED: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Obstacle {
    /// No link leads to this end from the other, or from anywhere if it is alone.
    Unreached {
        city: CityId,
        is_alone: bool,
    },
    /// There is a way only through cities such as this one, which allow no transit.
    NoTransit(CityId),
    /// There is a way only over links such as this one, where too little is held and nothing is on offer.
    TooSmall(Hazard),
    /// Alone it could be served, but no way was found to fit it into the held capacity beside the others.
    NoRoom,
    /// Its shortest route, of this length, breaks the detour limit.
    TooLong(Distance),
    /// Its fastest route breaks its limit in milliseconds.
    TooSlow(Shortfall),
    /// It has a route that is fast enough, but none that has a diverse backup.
    TooSlowToProtect(Shortfall),
    /// No route within its limits has a backup that is fast enough.
    BackupTooSlow(Shortfall),
    /// Some route is short enough and some is fast enough, but none was found that is both.
    NoRouteFound,
    AllShare(Hazard),
    /// Any two of its routes share something, or else break its limits.
    NoPair {
        is_limited: bool,
    },
    /// The search for two diverse routes gave up.
    NoPairFound,
}

/// A limit in milliseconds, and the least that the request could have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shortfall {
    pub limit: Delay,
    pub least: Delay,
}

impl Obstacle {
    /// Whether the request could be served with no backup.
    pub fn bars_protection_only(self) -> bool {
        use Obstacle::*;
        matches!(self, AllShare(_) | NoPair { .. } | NoPairFound | TooSlowToProtect(_) | BackupTooSlow(_))
    }

    /// What to point at on a map.
    pub fn culprit(self) -> Option<Hazard> {
        match self {
            Self::Unreached { city, .. } | Self::NoTransit(city) => Some(Hazard::City(city)),
            Self::TooSmall(hazard) | Self::AllShare(hazard) => Some(hazard),
            _ => None,
        }
    }

    /// Names the first few of the requests that this stops.
    pub fn sentence(self, network: &Network, requests: &[RequestId]) -> String {
        let pairs = requests.iter().map(|&request| network.requests[request].ends);
        format!("{} {}", network.cities.pairs_text(pairs, REQUESTS_LISTED), self.text(network))
    }

    /// Completes "A–B …".
    fn text(self, network: &Network) -> String {
        let code = |city| network.cities.code(city);
        let in_place = if network.has_leases() { "held or leased" } else { "held" };
        match self {
            Self::Unreached { city, is_alone: true } => {
                format!("can't be served: no link that is on offer and allowed reaches {}", code(city))
            }
            Self::Unreached { city, is_alone: false } => {
                format!("can't be served: the links that reach {} don't lead to the other end", code(city))
            }
            Self::NoTransit(city) => {
                format!("can't be served: every route passes a city that allows no transit, such as {}", code(city))
            }
            Self::TooSmall(link) => format!(
                "can't be served: every route needs more than is {in_place} where nothing is on offer, as on {}",
                network.hazard_text(link)
            ),
            Self::NoRoom => format!(
                "could be served alone, but no way was found to share the {in_place} capacity with the other requests \
                 where nothing is on offer"
            ),
            Self::TooLong(miles) => format!(
                "can't be served within the detour limit: the shortest route is {} {}",
                grouped(miles.into()),
                network.cities.length.noun()
            ),
            Self::TooSlow(Shortfall { limit, least }) => {
                format!("can't be served within {limit} ms: the fastest route takes {least} ms")
            }
            Self::TooSlowToProtect(Shortfall { limit, least }) => {
                format!("can't be protected within {limit} ms: the fastest route that has a backup takes {least} ms")
            }
            Self::BackupTooSlow(Shortfall { limit, least }) => {
                format!("can't have a backup within {limit} ms: the fastest backup takes {least} ms")
            }
            Self::NoRouteFound => {
                "got no route: the search found none that keeps to both the detour limit and the limit \
                                   in milliseconds, though there may be one"
                    .to_owned()
            }
            Self::AllShare(hazard) => format!("can't be protected: every route passes {}", network.hazard_text(hazard)),
            Self::NoPair { is_limited: false } => {
                "can't be protected: any two routes share a risk, a link or a city, though no one of these is on all"
                    .to_owned()
            }
            Self::NoPair { is_limited: true } => {
                "can't be protected: no route within the detour limit has a diverse backup".to_owned()
            }
            Self::NoPairFound => {
                "got no backup: the search found no two routes that avoid each other's risks and keep to \
                                  their limits, though there may be some"
                    .to_owned()
            }
        }
    }
}

/// Why a problem has no design.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{text}")]
pub struct Impasse {
    /// The requests that each obstacle stops, the largest group first. Empty if the rates are in other units.
    pub causes: Vec<(Obstacle, Vec<RequestId>)>,
    /// A line for each cause.
    text: String,
}

impl Impasse {
    pub fn new(network: &Network, stopped: impl IntoIterator<Item = (RequestId, Obstacle)>) -> Self {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (request, obstacle) in stopped {
            groups.entry(obstacle).or_default().push(request);
        }
        let mut causes: Vec<_> = groups.into_iter().collect();
        causes.order_by_key(|cause| std::cmp::Reverse(cause.1.len()));

        let (listed, others) = causes.split_at(causes.len().min(CAUSES_LISTED));
        let mut lines: Vec<_> =
            listed.iter().map(|(obstacle, requests)| obstacle.sentence(network, requests)).collect();
        if let rest @ 1.. = others.iter().map(|cause| cause.1.len()).sum() {
            lines.push(format!("… and {} with other causes", counted(rest, "request", "requests")));
        }
        Self { causes, text: lines.join("\n") }
    }

    /// The positions of the requests that are stopped.
    pub fn requests(&self) -> impl Iterator<Item = usize> {
        self.causes.iter().flat_map(|cause| &cause.1).map(|request| request.0 as usize)
    }
}

impl From<Refusal> for Impasse {
    fn from(refusal: Refusal) -> Self {
        Self { causes: Vec::new(), text: refusal.0 }
    }
}

impl From<Impasse> for Refusal {
    fn from(impasse: Impasse) -> Self {
        Self(impasse.text)
    }
}
