//! What the user knows of single links: capacity that is held, bans, and risks that links share.

use std::collections::BTreeMap;

use super::{CityId, Wires, id_type, ordered};

id_type!(
    /// A shared risk's position in [`LinkRules::risks`].
    RiskId
);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LinkRule {
    /// Owned or already paid for: used first, and free.
    pub held: Wires,
    pub banned: bool,
    pub risks: Vec<RiskId>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LinkRules {
    /// By [`ordered`] ends.
    pub links: BTreeMap<[CityId; 2], LinkRule>,
    /// The names of the ducts, bridges and the like whose links fail together.
    pub risks: Vec<String>,
}

impl LinkRules {
    pub fn risks_between(&self, a: CityId, b: CityId) -> &[RiskId] {
        self.links.get(&ordered(a, b)).map_or(&[], |rule| &rule.risks)
    }
}
