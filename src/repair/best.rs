//! The best design known for a problem, among designs that may have been made for others.

use super::{Policy, legal_part, repair};
use crate::model::{Cents, Design, Problem};
use crate::reach::{Impasse, design_alone};
use crate::sorting::Sorting;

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
    /// It is legal.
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
pub fn best(problem: &Problem, candidates: &[Candidate]) -> Result<Best, Impasse> {
    problem.check_units()?;
    let network = &problem.network;
    let entry = |source: Option<usize>, design: Design| Best {
        source,
        cost: problem.cost(&design),
        rerouted: source
            .map_or(0, |at| candidates[at].design.rerouted_in(&design, network) + candidates[at].design.unrouted()),
        design,
    };

    let mut entries = Vec::new();
    let mut remnants = Vec::new();
    for (source, candidate) in candidates.iter().enumerate() {
        let design = legal_part(problem, &candidate.design);
        let share = share_routed(problem, &design);
        if design.is_whole(network) {
            entries.push(entry(Some(source), design.tidied(network)));
        } else if candidate.may_mend && share > 0.0 {
            let floor = problem.cost(&design);
            remnants.push(Remnant { source, design, floor, estimate: floor as f64 / share });
        }
    }
    if problem.is_plain() {
        entries.push(entry(None, Design::direct(network)));
    }

    remnants.order_by(|a, b| a.estimate.total_cmp(&b.estimate));
    for remnant in remnants.iter().take(MOST_MENDED) {
        if entries.iter().all(|entry| remnant.floor < entry.cost)
            && let Ok(design) = repair(problem, &remnant.design, Policy::Legal)
        {
            entries.push(entry(Some(remnant.source), design));
        }
    }
    match entries.into_iter().min_by_key(|entry| (entry.cost, entry.rerouted > 0)) {
        Some(best) => Ok(best),
        None => first_design(problem).map(|design| entry(None, design)),
    }
}

/// Of the wire-miles that are wanted, backups included.
fn share_routed(problem: &Problem, design: &Design) -> f64 {
    let mut wanted = 0.0;
    let mut routed = 0.0;
    for (at, request) in problem.network.requests.iter().enumerate() {
        let weight = request.wire_miles().max(1) as f64;
        let legs = design.routes_of(at);
        wanted += weight * f64::from(request.leg_count());
        routed += weight * legs.iter().filter(|leg| !leg.is_empty()).count() as f64;
    }
    routed / wanted
}

/// Routes that are each fine alone may not fit into held capacity together, and a fresh start may then do better.
fn first_design(problem: &Problem) -> Result<Design, Impasse> {
    repair(problem, &design_alone(problem), Policy::Legal)
        .or_else(|_| repair(problem, &Design::empty(&problem.network), Policy::Legal))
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
        let best = best(&sketch.problem.with_max_detour(limit), &candidates).unwrap();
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
