//! What a design is worth to a problem that it wasn't made for: other offers, other demand or other protection.

use crate::model::{Cents, Design, Problem, Protection};
use crate::search::{self, Impasse, Limits};

/// The design without the backups that the problem doesn't want, and its cost. `None` if it then breaks a rule.
pub fn fitted(problem: &Problem, design: &Design, max_detour: Option<f64>) -> Option<(Cents, Design)> {
    let network = &problem.network;
    let mut design = design.clone().tidied(network);
    for (backup, request) in design.backups.iter_mut().zip(&network.requests) {
        if !request.is_protected() {
            backup.clear();
        }
    }
    let design = design.tidied(network);
    let longest = Limits { max_detour, ..Limits::default() }.longest(network);
    let obeys = network.requests.iter().enumerate().all(|(at, request)| {
        let (route, backup) = (&design.routes[at][..], design.backup(at));
        let is_short = longest.get(at).is_none_or(|&longest| network.cities.miles_along(route) <= longest);
        let is_safe = || !backup.is_empty() && network.shared_hazard([route, backup], request.protection).is_none();
        !route.is_empty() && is_short && (!request.is_protected() || is_safe())
    });
    Some((obeys.then(|| problem.cost_if_offered(&design))??, design))
}

/// The cheapest of the designs that can be [`fitted`]. The earlier wins a tie.
pub fn cheapest<'a>(
    problem: &Problem,
    designs: impl IntoIterator<Item = &'a Design>,
    max_detour: Option<f64>,
) -> Option<(Cents, Design)> {
    designs.into_iter().filter_map(|design| fitted(problem, design, max_detour)).min_by_key(|fit| fit.0)
}

/// Routes as they are, under a table that may lack some of their links.
pub struct Kept {
    pub cost: Cents,
    /// The requests that had to take other routes, at least cost.
    pub rerouted: usize,
}

impl Kept {
    /// `fallback` is a design for the problem. It stands in where no way is found to keep any part of the routes.
    pub fn under(problem: &Problem, routes: &Design, fallback: &Design) -> Self {
        let design = search::as_built(problem, routes).or_else(|_| search::mended(problem, routes));
        let design = design.as_ref().unwrap_or(fallback);
        Self { cost: problem.cost(design), rerouted: rerouted(routes, design) }
    }
}

/// How many of the requests that had routes before have other ones after.
pub fn rerouted(before: &Design, after: &Design) -> usize {
    (0..before.routes.len()).filter(|&at| !before.routes[at].is_empty() && before.differs(after, at)).count()
}

/// The user's routes, even those on links that are banned or not on offer. Requests with none are added at least cost.
pub fn as_given(problem: &Problem, given: &Design) -> Result<Design, Impasse> {
    let mut design = given.clone();
    if given.unrouted() > 0 {
        let built = search::as_built(problem, given)?;
        for at in (0..given.routes.len()).filter(|&at| given.routes[at].is_empty()) {
            design.routes[at].clone_from(&built.routes[at]);
            design.set_backup(at, built.backup(at).to_vec());
        }
    }
    Ok(design.tidied(&problem.network))
}

/// The problem with every request protected that has a backup in the design, against link failures at least.
pub fn honouring_backups(problem: &Problem, design: &Design) -> Problem {
    problem.protecting(|at, request| match design.backup(at) {
        [] => request.protection,
        _ => request.protection.max(Protection::Link),
    })
}
