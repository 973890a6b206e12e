//! What the user knows of single links: capacity that is held, bans, risks that links share, and round trips.

use std::collections::BTreeMap;

use super::{Bandwidth, CityId, Delay, id_type, ordered};

id_type!(
    /// A shared risk's position in [`LinkRules::risks`].
    RiskId
);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LinkRule {
    /// Owned or already paid for: used first, and free.
    pub held: Bandwidth,
    pub banned: bool,
    pub risks: Vec<RiskId>,
    pub delay: Option<Delay>,
}

impl LinkRule {
    /// Such a rule changes no price.
    pub fn is_only_a_delay(&self) -> bool {
        self.delay.is_some() && *self == Self { delay: self.delay, ..Self::default() }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LinkRules {
    /// By [`ordered`] ends.
    pub links: BTreeMap<[CityId; 2], LinkRule>,
    /// The names of the ducts, bridges and the like whose links fail together.
    pub risks: Vec<String>,
}

impl LinkRules {
    /// The links that fail together under this risk.
    pub fn links_at(&self, risk: RiskId) -> impl Iterator<Item = [CityId; 2]> {
        self.links.iter().filter(move |(_, rule)| rule.risks.contains(&risk)).map(|(&ends, _)| ends)
    }

    pub fn risks_between(&self, a: CityId, b: CityId) -> &[RiskId] {
        self.links.get(&ordered(a, b)).map_or(&[], |rule| &rule.risks)
    }
}
