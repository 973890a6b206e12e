//! Takes riders off some links, each by an augmenting path of its own.

use std::ops::Range;

use super::trail::Trail;
use crate::model::{CityId, RequestId};
use crate::search::config::TUNED;
use crate::search::state::{Detour, State};

/// The most riders that are rewired at all.
const MOST_RIDERS: usize = 1000;
/// How many of the latest augmenting paths a rider tries before it searches for its own.
const PATHS_TRIED: usize = 8;

/// The augmenting paths that mend one request, as places in [`crate::search::state::Flow::hops`].
type Mending = (RequestId, Vec<Range<usize>>);

/// If riders `may_open` links, they pay for them from what the move has saved.
pub fn rewire(state: &mut State, trail: &Trail, allowance: f64, may_open: bool) -> bool {
    let Some(requests) = riding(state, trail) else { return false };
    let State { mesh, objective, rules, .. } = state;
    let working: Vec<_> = requests.iter().map(|&request| mesh.working(request)).collect();
    let saved: f64 =
        trail.closed.iter().map(|&link| -objective.shift(mesh, link, -i64::from(mesh.loads[link].wires))).sum();
    // One wire stands in for the riders to come, so that the first of them finds an opened link paid for.
    let prepaid: f64 = trail.opened.iter().map(|&link| objective.shift(mesh, link, 1)).sum();
    let mut balance = allowance - rules.changes.toll_on(mesh, &working) + saved - prepaid;

    state.flow.hops.clear();
    let (mut mendings, mut known) = (Vec::new(), Vec::new());
    for (done, &request) in requests.iter().enumerate() {
        // Later riders may leave the links that earlier ones have overfilled.
        let hope = TUNED.moves.rewire_hope * saved * (1.0 - done as f64 / requests.len() as f64);
        let funds = if may_open { balance } else { 0.0 };
        let mended = (balance + hope > 0.0).then(|| mend(state, trail, request, funds, &mut known)).flatten();
        let Some((paths, added)) = mended else { return state.give_up() };
        balance -= added;
        mendings.push((request, paths));
    }
    balance -= trail.opened.iter().map(|&link| state.objective.shift(&mut state.mesh, link, -1)).sum::<f64>();
    if balance > 0.0 { carry_out(state, trail, mendings) } else { state.give_up() }
}

/// The requests that ride the closed links. The work grows with them, so crowded links are passed over at times.
fn riding(state: &mut State, trail: &Trail) -> Option<Vec<RequestId>> {
    let State { mesh, dice, rules, .. } = state;
    let riders = trail.closed.iter().map(|&link| &mesh.links[link].riders);
    let crowd = riders.clone().map(Vec::len).max()?;
    // A rider's new way may lie in any strip.
    if crowd > MOST_RIDERS || rules.strips.is_some() || !dice.chance(TUNED.moves.rewired_riders / crowd as f64) {
        return None;
    }
    let mut requests: Vec<_> = riders.flatten().map(|&leg| mesh.request_of(leg)).collect();
    requests.sort_unstable();
    requests.dedup();
    let first = dice.below(requests.len());
    requests.rotate_left(first);
    Some(requests)
}

/// Joins up the request's flow again, and shifts its loads. Returns the paths, and what they add to the objective.
fn mend(
    state: &mut State,
    trail: &Trail,
    request: RequestId,
    funds: f64,
    known: &mut Vec<Range<usize>>,
) -> Option<(Vec<Range<usize>>, f64)> {
    let State { mesh, objective, flow, .. } = state;
    let (sources, mut sinks) = flow.take_up(mesh, request, &trail.closed);
    let (mut paths, mut added) = (Vec::new(), 0.0);
    for source in sources {
        let detour = Detour { source, sinks: &sinks, closed: &trail.closed, funds };
        let followed = known.iter().rev().take(PATHS_TRIED).find(|&path| flow.may_follow(mesh, path.clone(), &detour));
        let path = match followed {
            Some(path) => path.clone(),
            None => flow.search(mesh, objective, &detour).inspect(|path| known.push(path.clone()))?,
        };
        let mut sink: CityId = source;
        for at in path.clone() {
            let hop = flow.hops[at];
            added += objective.shift(mesh, hop.link, flow.push(mesh, hop));
            sink = mesh.far_end(hop.link, hop.from);
        }
        sinks.swap_remove(sinks.iter().position(|&city| city == sink).expect("a path ends at a sink"));
        paths.push(path);
    }
    Some((paths, added))
}

fn carry_out(state: &mut State, trail: &Trail, mendings: Vec<Mending>) -> bool {
    let State { mesh, flow, trial, .. } = state;
    mesh.unshift();
    for (request, paths) in mendings {
        flow.take_up(mesh, request, &trail.closed);
        for at in paths.into_iter().flatten() {
            flow.push(mesh, flow.hops[at]);
        }
        let mut routes: Vec<_> = mesh.legs_of(request).map(|_| flow.take_route(mesh, &mut trial.places)).collect();
        if mesh.is_limited {
            mesh.problem.network.assign_roles(&mesh.problem.network.requests[request], &mut routes);
        }
        for (leg, route) in mesh.legs_of(request).zip(routes) {
            mesh.set_route(leg, &route);
        }
    }
    state.accept()
}
