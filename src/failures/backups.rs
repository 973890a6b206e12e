//! Backups that wouldn't help, and their mending.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::{Culprit, words};
use crate::model::{Design, Network, Problem, Protection, Request};
use crate::reach::Impasse;
use crate::repair::{Policy, repair};
use crate::sorting::Sorting;

/// A request that one failure can cut, though it has a backup or should have one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WeakBackup {
    /// The request's position.
    pub request: u32,
    /// What both its routes pass. Empty if it has no backup.
    pub shared: Vec<Culprit>,
    /// Completes "A–B: …".
    pub cause: String,
}

/// The largest request first. A backup of an unprotected request is held to link protection.
pub fn weak_backups(network: &Network, design: &Design) -> Vec<WeakBackup> {
    let weakness = |(at, request): (usize, &Request)| {
        let (shared, cause) = match design.backup(at) {
            [] if request.is_protected() => (Vec::new(), "it has no backup".to_owned()),
            [] => return None,
            _ => {
                let level = design.protection_of(at, request);
                let mut shared: Vec<_> = network.shared_hazards(design.routes_of(at), level).collect();
                shared.order();
                shared.dedup();
                let cause = words::both_pass(network, &shared)?;
                (shared.into_iter().map(|hazard| Culprit::new(network, hazard)).collect(), cause)
            }
        };
        Some(WeakBackup { request: at as u32, shared, cause })
    };
    let mut weak: Vec<_> = network.requests.iter().enumerate().filter_map(weakness).collect();
    weak.order_by_key(|weak| std::cmp::Reverse(network.requests[weak.request as usize].wires));
    weak
}

/// Gives each weak backup's request two diverse routes at least cost, and keeps all other routes that can be had.
/// A request that can't be protected stays as it is.
pub fn mended(problem: &Problem, design: &Design) -> Result<Design, Impasse> {
    let mut wanted = problem.protecting(|at, request| design.protection_of(at, request));
    let mut weak: Vec<_> = weak_backups(&problem.network, design).iter().map(|weak| weak.request as usize).collect();
    loop {
        let mut kept = design.clone();
        weak.iter().for_each(|&at| kept.set_backup(at, Vec::new()));
        let impasse = match repair(&wanted, &kept, Policy::WithBackups) {
            Err(impasse) => impasse,
            mended => return mended,
        };
        let stuck: FxHashSet<_> = impasse.requests().collect();
        let is_stuck = |at: usize| stuck.contains(&at);
        if !weak.iter().any(|&at| is_stuck(at)) {
            return Err(impasse);
        }
        weak.retain(|&at| !is_stuck(at));
        wanted = wanted.protecting(|at, request| match design.backup(at) {
            [] if is_stuck(at) => Protection::None,
            _ => request.protection,
        });
    }
}
