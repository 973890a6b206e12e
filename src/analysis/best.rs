//! The best design known for a problem and a detour limit, among designs that may have been made for others.

use crate::model::{Cents, Design, Problem};
use crate::search::{self, Impasse, Limits, Search, Team};

/// Mending is slow, so only this many of the designs that need it get it.
const MOST_MENDED: usize = 2;

pub struct Candidate {
    pub design: Design,
    /// Whether routes that it lacks, or that can't be had, may be found anew. If not, it competes only if it is whole.
    pub may_mend: bool,
}

pub struct Best {
    /// The candidate that it is, or was made from. `None` if it is every request leased alone.
    pub source: Option<usize>,
    pub cost: Cents,
    /// It keeps to every rule, and to the limit.
    pub design: Design,
    /// The requests whose routes aren't the candidate's.
    pub rerouted: usize,
}

/// What can be kept of a candidate that isn't whole.
struct Remnant {
    source: usize,
    design: Design,
    /// Further routes never save money, so the mended design costs at least this.
    floor: Cents,
    /// The floor, scaled up to all the traffic.
    estimate: f64,
}

/// Of designs that cost the same, one that is unaltered wins, and then the earlier.
pub fn best(problem: &Problem, candidates: &[Candidate], max_detour: Option<f64>) -> Result<Best, Impasse> {
    if let Some(text) = problem.mismatch() {
        return Err(Impasse::Mismatch(text));
    }
    let network = &problem.network;
    let limits = Limits { max_changes: None, max_detour };
    let longest = limits.longest(network);
    let entry = |source: Option<usize>, design: Design| Best {
        source,
        cost: problem.cost(&design),
        rerouted: source.map_or(0, |at| changed(&candidates[at].design, &design)),
        design,
    };

    let mut entries = Vec::new();
    let mut remnants = Vec::new();
    for (source, candidate) in candidates.iter().enumerate() {
        let design = search::sound_part(problem, &candidate.design.clone().tidied(network), &longest);
        let share = share_routed(problem, &design);
        if is_whole(problem, &design) {
            entries.push(entry(Some(source), design.tidied(network)));
        } else if candidate.may_mend && share > 0.0 {
            let floor = problem.cost(&design);
            remnants.push(Remnant { source, design, floor, estimate: floor as f64 / share });
        }
    }
    if problem.is_plain() {
        entries.push(entry(None, Design::direct(network)));
    }

    remnants.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
    for remnant in remnants.iter().take(MOST_MENDED) {
        if entries.iter().all(|entry| remnant.floor < entry.cost)
            && let Ok(design) = mended(problem, &remnant.design, limits)
        {
            entries.push(entry(Some(remnant.source), design));
        }
    }
    match entries.into_iter().min_by_key(|entry| (entry.cost, entry.rerouted > 0)) {
        Some(best) => Ok(best),
        None => first_design(problem, limits).map(|design| entry(None, design)),
    }
}

/// The requests whose routes differ between the two, new ones included.
fn changed(before: &Design, after: &Design) -> usize {
    (0..before.routes.len()).filter(|&request| before.differs(after, request)).count()
}

fn is_whole(problem: &Problem, design: &Design) -> bool {
    let mut requests = problem.network.requests.iter().enumerate();
    design.unrouted() == 0 && requests.all(|(at, request)| !request.is_protected() || !design.backup(at).is_empty())
}

/// Of the wire-miles that are wanted, backups included.
fn share_routed(problem: &Problem, design: &Design) -> f64 {
    let mut wanted = 0.0;
    let mut routed = 0.0;
    for (at, request) in problem.network.requests.iter().enumerate() {
        let weight = request.wire_miles().max(1) as f64;
        let legs = [&design.routes[at][..], design.backup(at)];
        wanted += if request.is_protected() { 2.0 * weight } else { weight };
        routed += weight * legs.iter().filter(|leg| !leg.is_empty()).count() as f64;
    }
    routed / wanted
}

fn mended(problem: &Problem, design: &Design, limits: Limits) -> Result<Design, Impasse> {
    if limits.max_detour.is_none() {
        return search::mended(problem, design);
    }
    let mut search = Search::new(problem, Some(design), limits, 0, Team::ALONE)?;
    while search.is_constructing() {
        search.construct();
    }
    Ok(search.best().clone().tidied(&problem.network))
}

/// Routes that are each fine alone may not fit into held capacity together, and a fresh start may then do better.
fn first_design(problem: &Problem, limits: Limits) -> Result<Design, Impasse> {
    mended(problem, &problem.design_alone(), limits)
        .or_else(|_| mended(problem, &Design::empty(&problem.network), limits))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Sketch;

    fn triangle() -> Sketch {
        Sketch::new("A 0 0, B 100 0, C 100 10", "A B 200, A C 30")
    }

    fn best_of(sketch: &Sketch, designs: &[&str], may_mend: bool, limit: Option<f64>) -> (Option<usize>, Cents, usize) {
        let candidates: Vec<_> =
            designs.iter().map(|routes| Candidate { design: sketch.design(routes), may_mend }).collect();
        let best = best(&sketch.problem, &candidates, limit).unwrap();
        (best.source, best.cost, best.rerouted)
    }

    #[test]
    fn the_cheapest_wins_and_the_earlier_of_equals() {
        let designs = ["A B, A C", "A B, A B C", "A B, A B C"];
        assert_eq!(best_of(&triangle(), &designs, false, None), (Some(1), 628_000, 0));
    }

    #[test]
    fn direct_leases_compete_and_lose_a_tie() {
        assert_eq!(best_of(&triangle(), &[], false, None), (None, 882_800, 0));
        assert_eq!(best_of(&triangle(), &["A B, A C"], false, None), (Some(0), 882_800, 0));
    }

    #[test]
    fn a_design_that_breaks_the_limit_is_passed_over() {
        assert_eq!(best_of(&triangle(), &["A B, A B C"], true, Some(1.05)), (None, 882_800, 0));
        assert_eq!(best_of(&triangle(), &["A B, A B C"], true, Some(1.1)), (Some(0), 628_000, 0));
    }

    #[test]
    fn a_missing_route_is_added_only_where_that_is_allowed() {
        assert_eq!(best_of(&triangle(), &["A B"], true, None), (Some(0), 628_000, 1));
        assert_eq!(best_of(&triangle(), &["A B"], false, None), (None, 882_800, 0));
    }
}
