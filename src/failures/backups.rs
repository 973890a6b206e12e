//! Backups that wouldn't help, and their mending.

use serde::Serialize;

use super::Culprit;
use crate::analysis::fit::honouring_backups;
use crate::io::export::Csv;
use crate::model::{Design, Hazard, Network, Problem, Protection, Request};
use crate::search::{self, Impasse};

const CULPRITS_NAMED: usize = 3;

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
            backup => {
                let level = request.protection.max(Protection::Link);
                let of_backup: Vec<_> = network.hazards(backup, level).collect();
                let mut shared: Vec<_> = network.hazards(&design.routes[at], level).collect();
                shared.retain(|hazard| of_backup.contains(hazard));
                shared.sort_unstable();
                shared.dedup();
                let cause = both_pass(network, &shared)?;
                (shared.into_iter().map(|hazard| Culprit::new(network, hazard)).collect(), cause)
            }
        };
        Some(WeakBackup { request: at as u32, shared, cause })
    };
    let mut weak: Vec<_> = network.requests.iter().enumerate().filter_map(weakness).collect();
    weak.sort_by_key(|weak| std::cmp::Reverse(network.requests[weak.request as usize].wires));
    weak
}

fn both_pass(network: &Network, shared: &[Hazard]) -> Option<String> {
    let mut names: Vec<_> = shared.iter().take(CULPRITS_NAMED).map(|&hazard| network.hazard_text(hazard)).collect();
    if shared.len() > CULPRITS_NAMED {
        names.push(format!("{} more", shared.len() - CULPRITS_NAMED));
    }
    Some(match names.split_last()? {
        (only, []) => format!("both routes share {only}"),
        (last, others) => format!("both routes share {} and {last}", others.join(", ")),
    })
}

/// Gives each weak backup's request two diverse routes at least cost, and keeps all other routes that can be had.
/// A request that can't be protected stays as it is.
pub fn mended(problem: &Problem, design: &Design) -> Result<Design, Impasse> {
    let mut wanted = honouring_backups(problem, design);
    let mut weak: Vec<_> = weak_backups(&problem.network, design).iter().map(|weak| weak.request as usize).collect();
    loop {
        let mut kept = design.clone();
        weak.iter().for_each(|&at| kept.set_backup(at, Vec::new()));
        let unserved = match search::with_backups(&wanted, &kept) {
            Err(Impasse::Unserved(unserved)) => unserved,
            outcome => return outcome,
        };
        let is_stuck = |at: usize| unserved.0.binary_search_by_key(&at, |entry| entry.0.0 as usize).is_ok();
        if !weak.iter().any(|&at| is_stuck(at)) {
            return Err(Impasse::Unserved(unserved));
        }
        weak.retain(|&at| !is_stuck(at));
        wanted = wanted.protecting(|at, request| match design.backup(at) {
            [] if is_stuck(at) => Protection::None,
            _ => request.protection,
        });
    }
}

/// weak-backups.csv.
pub fn weak_backups_csv(network: &Network, weak: &[WeakBackup]) -> String {
    let mut csv = Csv::new(["from", "to", "cause", network.measure.column(), "protect"]);
    for weak in weak {
        let request = &network.requests[weak.request as usize];
        csv.ends(&network.cities, request.ends).text(&weak.cause);
        csv.number(request.wires).text(request.protection.name()).end_row();
    }
    csv.finish()
}
