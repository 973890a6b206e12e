//! The method's constants: those that a user sets, and those that follow from the tariff.

use serde::{Deserialize, Serialize};

use crate::model::{Bandwidth, Problem};

/// The defaults are the report's values.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", default, deny_unknown_fields)]
pub struct Settings1973 {
    /// The busiest cities, which are linked first.
    pub core_cities: usize,
    /// XMDR: a request with a larger detour ratio gets a try at a shortcut.
    pub shortcut_detour: f64,
    /// NOKC: the most cities in a shortcut's ellipse.
    pub ellipse_cities: usize,
    /// XSIZE: the detour ratio of the ellipse in which a further request is routed, and the widest of a shortcut.
    pub attach_ellipse: f64,
    /// Looks for shortcuts again once every request is in, as section 5.3 proposes.
    pub rerun: bool,
}

impl Default for Settings1973 {
    fn default() -> Self {
        Self { core_cities: 250, shortcut_detour: 1.15, ellipse_cities: 20, attach_ellipse: 1.25, rerun: false }
    }
}

impl Settings1973 {
    pub fn check(&self) -> Result<(), &'static str> {
        let rules = [
            ((2..=2000).contains(&self.core_cities), "the core must have 2 to 2,000 cities"),
            ((1.0..=10.0).contains(&self.shortcut_detour), "the detour ratio for a shortcut must be from 1 to 10"),
            ((2..=100).contains(&self.ellipse_cities), "a shortcut's ellipse must allow 2 to 100 cities"),
            ((1.0..=10.0).contains(&self.attach_ellipse), "the detour ratio of an ellipse must be from 1 to 10"),
        ];
        rules.into_iter().find(|rule| !rule.0).map_or(Ok(()), |rule| Err(rule.1))
    }
}

/// The report's 240 and 60 circuits, taken from the tariff in use, in wires.
#[derive(Clone, Copy, Debug)]
pub struct Bundles {
    /// The largest trunk. With no trunks it is larger than any load, so that all of a link's load is overflow.
    pub large: Bandwidth,
    /// The next trunk, or the largest again if there is no other.
    pub small: Bandwidth,
    pub circuit: Bandwidth,
}

impl Bundles {
    pub fn of(problem: &Problem) -> Self {
        let circuit = problem.network.wires_per_circuit;
        let sizes = problem.tariff.trunk_sizes(circuit);
        let large = sizes.first().copied().unwrap_or(Bandwidth::MAX);
        Self { large, small: sizes.get(1).copied().unwrap_or(large), circuit }
    }
}
