//! Why a request can't be served or protected, and how that reads.

use std::collections::BTreeMap;

use crate::model::{CityId, Hazard, Miles, Network, RequestId, counted, grouped};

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
    TooLong(Miles),
    AllShare(Hazard),
    /// Any two of its routes share something, or else both break the detour limit.
    NoPair {
        is_limited: bool,
    },
    /// The search for two diverse routes gave up.
    NoPairFound,
}

impl Obstacle {
    /// Whether the request could be served with no backup.
    pub fn bars_protection_only(self) -> bool {
        matches!(self, Self::AllShare(_) | Self::NoPair { .. } | Self::NoPairFound)
    }

    /// What to point at on a map.
    pub fn culprit(self) -> Option<Hazard> {
        match self {
            Self::Unreached { city, .. } | Self::NoTransit(city) => Some(Hazard::City(city)),
            Self::TooSmall(hazard) | Self::AllShare(hazard) => Some(hazard),
            Self::NoRoom | Self::TooLong(_) | Self::NoPair { .. } | Self::NoPairFound => None,
        }
    }

    /// Completes "A–B …".
    pub fn text(self, network: &Network) -> String {
        let code = |city| network.cities.code(city);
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
                "can't be served: every route needs more than is held where nothing is on offer, as on {}",
                network.hazard_text(link)
            ),
            Self::NoRoom => "could be served alone, but no way was found to share the held capacity with the other \
                             requests where nothing is on offer"
                .to_owned(),
            Self::TooLong(miles) => format!(
                "can't be served within the detour limit: the shortest route is {} {}",
                grouped(miles.into()),
                network.cities.length.noun()
            ),
            Self::AllShare(hazard) => format!("can't be protected: every route passes {}", network.hazard_text(hazard)),
            Self::NoPair { is_limited: false } => {
                "can't be protected: any two routes share a risk, a link or a city, though no one of these is on all"
                    .to_owned()
            }
            Self::NoPair { is_limited: true } => {
                "can't be protected: no route within the detour limit has a diverse backup".to_owned()
            }
            Self::NoPairFound => "got no backup: the search found no two routes that avoid each other's risks, \
                                  though there may be some"
                .to_owned(),
        }
    }
}

/// The requests that stand in the way of a design, in their order.
#[derive(Clone, Debug, PartialEq)]
pub struct Unserved(pub Vec<(RequestId, Obstacle)>);

impl Unserved {
    /// The requests that each obstacle stops, the largest group first.
    pub fn by_cause(&self) -> Vec<(Obstacle, Vec<RequestId>)> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for &(request, obstacle) in &self.0 {
            groups.entry(obstacle).or_default().push(request);
        }
        let mut groups: Vec<_> = groups.into_iter().collect();
        groups.sort_by_key(|group| std::cmp::Reverse(group.1.len()));
        groups
    }

    /// A line for each cause.
    pub fn text(&self, network: &Network) -> String {
        let causes = self.by_cause();
        let mut lines: Vec<_> = (causes.iter().take(CAUSES_LISTED))
            .map(|(obstacle, requests)| Self::sentence(network, *obstacle, requests))
            .collect();
        if causes.len() > CAUSES_LISTED {
            let rest = causes[CAUSES_LISTED..].iter().map(|cause| cause.1.len()).sum();
            lines.push(format!("… and {} with other causes", counted(rest, "request", "requests")));
        }
        lines.join("\n")
    }

    pub fn sentence(network: &Network, obstacle: Obstacle, requests: &[RequestId]) -> String {
        let named = requests.iter().take(REQUESTS_LISTED);
        let named: Vec<_> = named.map(|&request| network.cities.pair_text(network.requests[request].ends)).collect();
        let more = requests.len() - named.len();
        let more =
            if more > 0 { format!(" and {}", counted(more, "more request", "more requests")) } else { String::new() };
        format!("{}{more} {}", named.join(", "), obstacle.text(network))
    }
}
