//! What a request is protected against, and what can cut a route.

use serde::{Deserialize, Serialize};

use super::{CityId, Network, RiskId, ordered};

/// A protected request has two routes, and each carries all of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Protection {
    /// One route.
    #[default]
    None,
    /// The two routes share no link and no risk.
    Link,
    /// Nor do they share a city between the ends.
    City,
}

impl Protection {
    /// As files write it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Link => "link",
            Self::City => "city",
        }
    }
}

/// Something that can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Hazard {
    /// By [`ordered`] ends.
    Link([CityId; 2]),
    City(CityId),
    Risk(RiskId),
}

impl Hazard {
    pub fn link(a: CityId, b: CityId) -> Self {
        Self::Link(ordered(a, b))
    }
}

impl Network {
    /// All that would cut the route and that this protection must survive: risks, then cities, then links.
    /// A risk comes once for each link that has it.
    pub(crate) fn hazards<'a>(&'a self, route: &'a [CityId], level: Protection) -> impl Iterator<Item = Hazard> + 'a {
        let risks = route.windows(2).flat_map(|hop| self.rules.risks_between(hop[0], hop[1]));
        let inner = if level == Protection::City && route.len() > 2 { &route[1..route.len() - 1] } else { &[] };
        let links = route.windows(2).map(|hop| Hazard::link(hop[0], hop[1]));
        risks.map(|&risk| Hazard::Risk(risk)).chain(inner.iter().map(|&city| Hazard::City(city))).chain(links)
    }

    /// Something whose failure would cut both routes, if they aren't as diverse as this protection asks.
    pub(crate) fn shared_hazard(&self, [first, second]: [&[CityId]; 2], level: Protection) -> Option<Hazard> {
        let mut of_second: Vec<_> = self.hazards(second, level).collect();
        of_second.sort_unstable();
        self.hazards(first, level).find(|hazard| of_second.binary_search(hazard).is_ok())
    }

    /// `the link A–B`, `the city C` or `the risk "Duct 7"`.
    pub(crate) fn hazard_text(&self, hazard: Hazard) -> String {
        match hazard {
            Hazard::Link(ends) => format!("the link {}", self.cities.pair_text(ends)),
            Hazard::City(city) => format!("the city {}", self.cities.code(city)),
            Hazard::Risk(risk) => format!("the risk \"{}\"", self.rules.risks[risk]),
        }
    }
}
