//! Makes given routes fit a problem, with no search: what can be kept is kept, and the rest is added at least cost.

use super::construct::{self, Manner};
use super::dice::Dice;
use super::limits::Guard;
use super::state::State;
use super::{Impasse, Limits, repair};
use crate::model::{Design, Problem, Protection};

/// A design that keeps to every rule: backups that aren't wanted go, and those that aren't diverse are routed again.
pub fn mended(problem: &Problem, design: &Design) -> Result<Design, Impasse> {
    filled(problem, repair::sound_part(problem, design, &[]))
}

/// The network that the user has. Its backups stay as they are, diverse or not, and it gets no further ones.
pub fn as_built(problem: &Problem, design: &Design) -> Result<Design, Impasse> {
    let built = problem.protecting(|at, request| match design.backup(at) {
        [] if design.routes[at].is_empty() => request.protection,
        [] => Protection::None,
        _ => request.protection.max(Protection::Link),
    });
    with_backups(&built, design)
}

/// Like [`as_built`], but a protected request that lacks a backup gets one. Only protected requests may have backups.
pub fn with_backups(problem: &Problem, design: &Design) -> Result<Design, Impasse> {
    let mut kept = design.clone();
    repair::keep_offered(problem, &mut kept);
    filled(problem, kept)
}

fn filled(problem: &Problem, kept: Design) -> Result<Design, Impasse> {
    if let Some(text) = problem.mismatch() {
        return Err(Impasse::Mismatch(text));
    }
    let network = &problem.network;
    let mut requests = network.requests.iter().enumerate();
    if kept.unrouted() == 0 && requests.all(|(at, request)| !request.is_protected() || !kept.backup(at).is_empty()) {
        return Ok(kept.tidied(network));
    }
    let guard = Guard::new(network, &kept, &kept, Limits::default()).map_err(Impasse::TooManyChanges)?;
    let mut state = State::new(problem, &kept, guard, Dice::new(0, 0));
    construct::add_all(&mut state, Manner::Cheapest, true).map_err(Impasse::Unserved)?;
    Ok(state.mesh.design().tidied(network))
}
