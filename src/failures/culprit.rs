//! A link, a city or a shared risk, as a user sees it.

use serde::{Deserialize, Serialize};

use crate::model::{CityId, Hazard, Network, RiskId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum CulpritKind {
    Link,
    City,
    Risk,
}

impl CulpritKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Link => "link",
            Self::City => "city",
            Self::Risk => "risk",
        }
    }
}

/// Something that can fail, or that stands in a request's way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Culprit {
    pub kind: CulpritKind,
    /// `A > B`, the city's code or the risk's name.
    pub what: String,
    /// Positions in the list of cities: the city, the link's ends, or the ends of each link that has the risk.
    pub cities: Vec<u32>,
}

impl Culprit {
    pub(crate) fn new(network: &Network, hazard: Hazard) -> Self {
        let (kind, what, cities) = match hazard {
            Hazard::Link(ends) => (CulpritKind::Link, network.cities.route_text(&ends), ends.to_vec()),
            Hazard::City(city) => (CulpritKind::City, network.cities.code(city).to_owned(), vec![city]),
            Hazard::Risk(risk) => {
                (CulpritKind::Risk, network.rules.risks[risk].clone(), network.rules.links_at(risk).flatten().collect())
            }
        };
        Self { kind, what, cities: cities.iter().map(|city| city.0).collect() }
    }

    /// `None` if the network has no such thing.
    pub(crate) fn hazard(&self, network: &Network) -> Option<Hazard> {
        let city = |at: usize| self.cities.get(at).filter(|&&city| (city as usize) < network.cities.len()).copied();
        Some(match self.kind {
            CulpritKind::Link => Hazard::link(CityId(city(0)?), CityId(city(1)?)),
            CulpritKind::City => Hazard::City(CityId(city(0)?)),
            CulpritKind::Risk => {
                Hazard::Risk(RiskId(network.rules.risks.iter().position(|name| *name == self.what)? as u32))
            }
        })
    }
}
