//! The user's limit on how many requests of the starting design may be re-routed.

use crate::model::{Design, Problem, Refusal, RequestId, refuse};
use crate::routing::{LegId, Mesh};

/// What a change costs in the objective moves by this factor in each step, up near the limit and down away from it.
const TOLL_FACTOR: f64 = 1.01;

pub struct ChangeLimit {
    /// The start, if changes are limited. A request that it doesn't route is never counted.
    pub original: Option<Design>,
    /// The requests whose routes differ from the original.
    pub changed: Vec<RequestId>,
    pub is_changed: Vec<bool>,
    max_changes: usize,
    /// Makes changes compete, so that the limit is spent on those that save most.
    pub toll: f64,
}

impl ChangeLimit {
    /// Allows everything.
    pub fn none() -> Self {
        Self { original: None, changed: Vec::new(), is_changed: Vec::new(), max_changes: usize::MAX, toll: 1.0 }
    }

    /// `kept` is the legal part of the `given` start. Each request that lost a route, or lacks a backup, uses up a change.
    pub fn new(problem: &Problem, given: &Design, kept: &Design, allowed: usize) -> Result<Self, Refusal> {
        let requests = &problem.network.requests;
        let mut original = kept.clone();
        let mut needed = 0;
        for (at, request) in requests.iter().enumerate().filter(|(at, _)| !given.routes[*at].is_empty()) {
            if kept.differs(given, &problem.network, at) || request.is_protected() && kept.backup(at).is_empty() {
                original.routes[at].clear();
                needed += 1;
            }
        }
        match allowed.checked_sub(needed) {
            Some(max_changes) => Ok(Self {
                original: Some(original),
                is_changed: vec![false; requests.len()],
                max_changes,
                ..Self::none()
            }),
            None if problem.is_plain() => refuse(format!(
                "{needed} routes of the starting design break the detour limit, but only {allowed} may be changed; \
                 raise one of the two limits"
            )),
            None => refuse(format!(
                "{needed} requests of the starting design lack a diverse backup, or break a rule or a limit, \
                 but only {allowed} may be changed; allow at least {needed} changes"
            )),
        }
    }

    /// If changes are limited, the mesh's design with all that count undone.
    pub fn without_changes(&self, mesh: &Mesh) -> Option<Design> {
        let original = self.original.as_ref()?;
        let mut design = mesh.design();
        for leg in self.changed.iter().flat_map(|&request| mesh.legs_of(request)).map(|leg| mesh.leg(leg)) {
            *design.leg_mut(leg) = original.leg(leg).to_vec();
        }
        Some(design)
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

    /// Whether the mesh's uncommitted routes keep to the limit. If so, they are counted.
    pub fn admits(&mut self, mesh: &Mesh) -> bool {
        let Some(original) = &self.original else { return true };
        let differs = |request: RequestId| {
            let network = &mesh.problem.network;
            let may_swap = !network.has_fixed_roles(&network.requests[request]);
            let is_original = |leg: LegId| {
                let mut legs = mesh.legs_of(request).filter(|&other| other == leg || may_swap);
                legs.any(|other| original.leg(mesh.leg(other)) == mesh.paths[leg].cities)
            };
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
