//! The user's limits on detours and on changes, which no design of the search breaks.

use serde::Deserialize;

use crate::model::{Design, LegId, Miles, Network, RequestId};
use crate::routing::Mesh;

#[derive(Clone, Copy, Debug, Default, Deserialize)]
pub struct Limits {
    /// The most requests whose routes may differ from the start's. Those that it didn't route are free.
    pub max_changes: Option<usize>,
    pub max_detour: Option<f64>,
}

impl Limits {
    /// The longest working route allowed to each request. Empty with no limit.
    pub fn longest(&self, network: &Network) -> Vec<Miles> {
        // The allowance keeps 1.15 × 100 miles from coming out as 114.
        let allowed = |ratio: f64| {
            network.requests.iter().map(|request| (ratio * f64::from(request.miles) + 1e-9) as Miles).collect()
        };
        self.max_detour.map(allowed).unwrap_or_default()
    }
}

/// More requests of the start must be re-routed than may be.
#[derive(Debug)]
pub struct TooManyChanges {
    pub needed: usize,
    pub allowed: usize,
}

/// What a change costs in the objective moves by this factor in each step, up near the limit and down away from it.
const TOLL_FACTOR: f64 = 1.01;

pub struct Guard {
    /// See [`Limits::longest`].
    longest: Vec<Miles>,
    /// The start, if changes are limited. A request that it doesn't route is never counted.
    pub original: Option<Design>,
    /// The requests whose routes differ from the original.
    pub changed: Vec<RequestId>,
    pub is_changed: Vec<bool>,
    max_changes: usize,
    /// Makes changes compete, so that the limit is spent on those that save most.
    pub toll: f64,
}

impl Guard {
    /// Allows everything.
    pub fn none() -> Self {
        Self {
            longest: Vec::new(),
            original: None,
            changed: Vec::new(),
            is_changed: Vec::new(),
            max_changes: usize::MAX,
            toll: 1.0,
        }
    }

    /// `kept` is what keeps to the rules of the `given` start. Each request that lost a route, or lacks a backup, uses
    /// up one change.
    pub fn new(network: &Network, given: &Design, kept: &Design, limits: Limits) -> Result<Self, TooManyChanges> {
        let mut original = limits.max_changes.map(|_| kept.clone());
        let mut needed = 0;
        for (at, request) in network.requests.iter().enumerate().filter(|(at, _)| !given.routes[*at].is_empty()) {
            if kept.differs(given, at) || request.is_protected() && kept.backup(at).is_empty() {
                if let Some(original) = &mut original {
                    original.routes[at].clear();
                }
                needed += 1;
            }
        }
        let allowed = limits.max_changes.unwrap_or(usize::MAX);
        Ok(Self {
            longest: limits.longest(network),
            original,
            changed: Vec::new(),
            is_changed: vec![false; network.requests.len()],
            max_changes: allowed.checked_sub(needed).ok_or(TooManyChanges { needed, allowed })?,
            toll: 1.0,
        })
    }

    /// If changes are limited, the mesh's design with all that count undone.
    pub fn without_changes(&self, mesh: &Mesh) -> Option<Design> {
        let original = self.original.as_ref()?;
        let mut design = mesh.design();
        for leg in self.changed.iter().flat_map(|&request| mesh.legs_of(request)) {
            *design.leg_mut(leg) = original.leg(leg).to_vec();
        }
        Some(design)
    }

    /// A backup may be of any length.
    #[inline]
    pub fn longest(&self, leg: LegId) -> Miles {
        self.longest.get(leg.0 as usize).copied().unwrap_or(Miles::MAX)
    }

    /// The miles that the routes of all these legs may yet grow by.
    #[inline]
    pub fn slack(&self, mesh: &Mesh, legs: &[LegId]) -> f64 {
        if self.longest.is_empty() {
            return f64::INFINITY;
        }
        legs.iter().map(|&leg| f64::from(self.longest(leg) - mesh.paths[leg].miles)).fold(f64::INFINITY, f64::min)
    }

    /// The toll on rerouting these legs: infinite if the limit has no room for them.
    #[inline]
    pub fn toll_on(&self, mesh: &Mesh, legs: &[LegId]) -> f64 {
        let Some(original) = &self.original else { return 0.0 };
        let requests = legs.iter().map(|&leg| mesh.request_of(leg));
        let new = requests.filter(|&request| !self.is_changed[request] && !original.routes[request].is_empty()).count();
        if self.changed.len() + new > self.max_changes { f64::INFINITY } else { self.toll * new as f64 }
    }

    pub fn adjust_toll(&mut self, usual_link_price: f64) {
        let crowded = self.changed.len() as f64 >= self.max_changes as f64 * 0.95;
        let toll = if crowded { self.toll * TOLL_FACTOR } else { self.toll / TOLL_FACTOR };
        self.toll = toll.clamp(usual_link_price * 1e-5, usual_link_price * 1e3);
    }

    /// Whether the mesh's uncommitted routes keep to the limits. If so, they are counted.
    pub fn admits(&mut self, mesh: &Mesh) -> bool {
        if !self.longest.is_empty() && mesh.changed().any(|leg| mesh.paths[leg].miles > self.longest(leg)) {
            return false;
        }
        let Some(original) = &self.original else { return true };
        let differs = |request: RequestId| {
            let is_original =
                |leg: LegId| mesh.legs_of(request).any(|other| original.leg(other) == mesh.paths[leg].cities);
            !original.routes[request].is_empty() && !mesh.legs_of(request).all(is_original)
        };
        let requests = mesh.changed().map(|leg| mesh.request_of(leg));
        let mut flipped: Vec<_> = requests.filter(|&request| differs(request) != self.is_changed[request]).collect();
        flipped.sort_unstable();
        flipped.dedup();
        let restored = flipped.iter().filter(|&&request| self.is_changed[request]).count();
        if self.changed.len() + flipped.len() - 2 * restored > self.max_changes {
            return false;
        }
        flipped.iter().for_each(|&request| self.is_changed[request] ^= true);
        self.changed.extend(flipped);
        self.changed.retain(|&request| self.is_changed[request]);
        true
    }
}
