//! What can cut a route.

use super::{CityId, Network, Protection, RiskId, ordered};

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

    /// Whether this failure stops a path from going on to `to` over the link from `from`.
    pub(crate) fn cuts(&self, hazard: Hazard, from: CityId, to: CityId) -> bool {
        match hazard {
            Hazard::Link(_) => hazard == Hazard::link(from, to),
            Hazard::City(city) => city == to,
            Hazard::Risk(risk) => self.rules.risks_between(from, to).contains(&risk),
        }
    }

    /// The hazards whose failure would cut both routes, among those that this protection must survive.
    pub(crate) fn shared_hazards<'a>(
        &'a self,
        [first, second]: [&'a [CityId]; 2],
        level: Protection,
    ) -> impl Iterator<Item = Hazard> + 'a {
        let mut of_second: Vec<_> = self.hazards(second, level).collect();
        of_second.sort_unstable();
        self.hazards(first, level).filter(move |hazard| of_second.binary_search(hazard).is_ok())
    }

    pub(crate) fn are_diverse(&self, routes: [&[CityId]; 2], level: Protection) -> bool {
        self.shared_hazards(routes, level).next().is_none()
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
