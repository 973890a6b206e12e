//! The user's limits on detours and on changes, which no design of the search breaks.

use serde::Deserialize;

use crate::model::{Design, Miles, Network, RequestId};
use crate::routing::Mesh;

#[derive(Clone, Copy, Debug, Default, Deserialize)]
pub struct Limits {
    /// The most requests whose routes may differ from the start's. Those that it didn't route are free.
    pub max_changes: Option<usize>,
    pub max_detour: Option<f64>,
}

#[derive(Debug, thiserror::Error)]
#[error(
    "{0} routes of the starting design break the detour limit, but only {1} may be changed; raise one of the two limits"
)]
pub struct Unreachable(usize, usize);

/// What a change costs in the objective moves by this factor in each step, up near the limit and down away from it.
const TOLL_FACTOR: f64 = 1.01;

pub struct Guard {
    /// The longest route allowed to each request. Empty with no limit.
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
    /// Also takes the routes that break the detour limit out of `start`. Each uses up one change.
    pub fn new(network: &Network, start: &mut Design, limits: Limits) -> Result<Self, Unreachable> {
        // The allowance keeps 1.15 × 100 miles from coming out as 114.
        let allowed = |ratio: f64| {
            network.requests.iter().map(|request| (ratio * f64::from(request.miles) + 1e-9) as Miles).collect()
        };
        let longest: Vec<Miles> = limits.max_detour.map(allowed).unwrap_or_default();
        let mut forced = 0;
        for (route, &longest) in start.routes.iter_mut().zip(&longest) {
            if network.cities.miles_along(route) > longest {
                route.clear();
                forced += 1;
            }
        }
        let max_changes = limits.max_changes.unwrap_or(usize::MAX);
        Ok(Self {
            longest,
            original: limits.max_changes.map(|_| start.clone()),
            changed: Vec::new(),
            is_changed: vec![false; network.requests.len()],
            max_changes: max_changes.checked_sub(forced).ok_or(Unreachable(forced, max_changes))?,
            toll: 1.0,
        })
    }

    pub fn is_active(&self) -> bool {
        self.original.is_some() || !self.longest.is_empty()
    }

    /// The miles that the routes of all these requests may yet grow by.
    #[inline]
    pub fn slack(&self, mesh: &Mesh, requests: &[RequestId]) -> f64 {
        if self.longest.is_empty() {
            return f64::INFINITY;
        }
        requests
            .iter()
            .map(|&request| f64::from(self.longest[request] - mesh.paths[request].miles))
            .fold(f64::INFINITY, f64::min)
    }

    /// The toll on rerouting these requests: infinite if the limit has no room for them.
    #[inline]
    pub fn toll_on(&self, requests: &[RequestId]) -> f64 {
        let Some(original) = &self.original else { return 0.0 };
        let new = requests
            .iter()
            .filter(|&&request| !self.is_changed[request] && !original.routes[request].is_empty())
            .count();
        if self.changed.len() + new > self.max_changes { f64::INFINITY } else { self.toll * new as f64 }
    }

    pub fn adjust_toll(&mut self, usual_link_price: f64) {
        let crowded = self.changed.len() as f64 >= self.max_changes as f64 * 0.95;
        let toll = if crowded { self.toll * TOLL_FACTOR } else { self.toll / TOLL_FACTOR };
        self.toll = toll.clamp(usual_link_price * 1e-5, usual_link_price * 1e3);
    }

    /// Whether the mesh's uncommitted routes keep to the limits. If so, they are counted.
    pub fn admits(&mut self, mesh: &Mesh) -> bool {
        if !self.longest.is_empty() && mesh.changed().any(|request| mesh.paths[request].miles > self.longest[request]) {
            return false;
        }
        let Some(original) = &self.original else { return true };
        let differs = |request: RequestId| {
            !original.routes[request].is_empty() && original.routes[request] != mesh.paths[request].cities
        };
        let mut flipped: Vec<_> =
            mesh.changed().filter(|&request| differs(request) != self.is_changed[request]).collect();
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
