//! The one way to make given routes fit a problem, with no search: what may stay stays, and the rest is added at least cost.

pub mod best;

use crate::construct::{Builder, Manner};
use crate::model::{Breach, Cents, Design, Problem, Protection};
use crate::reach::Impasse;
use crate::routing::{Horizon, candidates};

/// How much of the given routes a repair may change. Each policy also does what those before it do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// Requests that have no route get one. Every given route stays, even one that has no price.
    AsGiven,
    /// Routes that can't be had are replaced. Detours and backups stay as they are.
    AsBuilt,
    /// A protected request that lacks a backup gets one.
    WithBackups,
    /// Every breach is put right.
    Legal,
}

pub fn repair(problem: &Problem, given: &Design, policy: Policy) -> Result<Design, Impasse> {
    if policy == Policy::AsGiven {
        return with_missing_requests(problem, given);
    }
    problem.check_units()?;
    let problem = &match policy {
        Policy::Legal => problem.clone(),
        _ => problem.with_max_detour(None).protecting(|at, request| match given.routes_of(at) {
            [[_, ..], []] if policy == Policy::AsBuilt => Protection::None,
            _ => given.protection_of(at, request),
        }),
    };
    let kept = without_breaches(problem, given, |breach| policy == Policy::Legal || breach == Breach::Transit);
    if kept.is_whole(&problem.network) {
        return Ok(kept.tidied(&problem.network));
    }
    let mut mesh = candidates::mesh_for(problem, &kept);
    Builder::new(&mesh, Manner::Cheapest).finish(&mut mesh, true)?;
    Ok(mesh.design().tidied(&problem.network))
}

/// A legal design from nothing. On a large network this takes a small part of the time that adding at least cost would.
pub fn first_design(problem: &Problem) -> Result<Design, Impasse> {
    let mut mesh = candidates::mesh_for(problem, &Design::empty(&problem.network));
    Builder::new(&mesh, Manner::InCorridors(Horizon::new(&mesh))).finish(&mut mesh, true)?;
    Ok(mesh.design().tidied(&problem.network))
}

fn with_missing_requests(problem: &Problem, given: &Design) -> Result<Design, Impasse> {
    let mut design = given.clone();
    if given.unrouted() > 0 {
        for (leg, route) in repair(problem, given, Policy::AsBuilt)?.legs() {
            if given.routes[leg.request].is_empty() {
                design.leg_mut(leg).clone_from(route);
            }
        }
    }
    Ok(design.tidied(&problem.network))
}

/// The design without the legs that break a rule.
pub fn legal_part(problem: &Problem, design: &Design) -> Design {
    let network = &problem.network;
    let mut design = design.clone().tidied(network);
    // Routes that were made under other limits may meet these the other way round.
    for ((route, backup), request) in design.routes.iter_mut().zip(&mut design.backups).zip(&network.requests) {
        let are_legal = |routes| network.check_routes(request, routes).is_empty();
        if request.is_limited() && !are_legal([route, backup]) && are_legal([backup, route]) {
            std::mem::swap(route, backup);
        }
    }
    without_breaches(problem, &design, |_| true)
}

/// The overloads are judged last, since the legs that go for other breaches may make room.
fn without_breaches(problem: &Problem, design: &Design, is_barred: impl Fn(Breach) -> bool) -> Design {
    let mut design = design.clone();
    for (leg, breach) in problem.route_breaches(&design) {
        if is_barred(breach) {
            design.leg_mut(leg).clear();
        }
    }
    for (leg, _) in problem.overloads(&design) {
        design.leg_mut(leg).clear();
    }
    // The room that a shared backup needs depends on its working route, so it can't stay without that.
    if problem.network.shares_backups() {
        design.routes.iter().zip(&mut design.backups).filter(|legs| legs.0.is_empty()).for_each(|legs| legs.1.clear());
    }
    design
}

/// The cheapest of the designs that are legal once any unwanted backups are dropped. The earlier wins a tie.
pub fn cheapest<'a>(problem: &Problem, designs: impl IntoIterator<Item = &'a Design>) -> Option<(Cents, Design)> {
    let whole = designs.into_iter().map(|design| legal_part(problem, design));
    let whole = whole.filter(|design| design.is_whole(&problem.network));
    let priced = whole.filter_map(|design| Some((problem.cost_if_offered(&design)?, design.tidied(&problem.network))));
    priced.min_by_key(|entry| entry.0)
}

/// "Routes kept": the routes [as built](Policy::AsBuilt), or else made legal if that is the only way to serve them.
pub fn kept(problem: &Problem, routes: &Design) -> Result<Design, Impasse> {
    repair(problem, routes, Policy::AsBuilt).or_else(|_| repair(problem, routes, Policy::Legal))
}
