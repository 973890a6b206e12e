//! The moves on a set of links, each with its exact gain, and the survey against the paths that it vouches for.
//! A link costs $1 a mile.

use proptest::prelude::*;

use super::moves::{Move, add_junction, exchange, rebuild};
use super::*;
use crate::model::{CityId, Protection};
use crate::routing::PairFinder;
use crate::testing::{Sketch, any_ruled_problem, seeded};

fn sketch(cities: &str, requests: &str, protection: Protection) -> Sketch {
    let problem = Sketch::new(cities, requests).under("service,circuits,per_mile\nT,1000,1").problem;
    Sketch { problem: problem.protecting(|_, _| protection) }
}

fn empty_draft(problem: &Problem) -> Draft {
    Draft::new(&problem.network, Graph::new(problem, &PriceTable::new(problem), 1))
}

/// The links along these walks, sorted.
fn links(sketch: &Sketch, walks: &str) -> Vec<[CityId; 2]> {
    let walks: Vec<Vec<_>> =
        walks.split(", ").map(|walk| walk.split(' ').map(|code| sketch.city(code)).collect()).collect();
    let mut links: Vec<_> = walks.iter().flat_map(|walk| links_of(walk)).collect();
    links.sort_unstable();
    links
}

/// Asserts the most dollars that one move saves in many tries, and the links that it leaves.
fn assert_best(chosen: Move, sketch: &Sketch, before: &str, saved: Cents, after: &str) {
    let mut draft = empty_draft(&sketch.problem);
    let is_wanted = |&bone: &BoneId| links(sketch, before).contains(&draft.graph.bones[bone].ends);
    let start: Vec<_> = BoneId::all(draft.graph.bones.len()).filter(is_wanted).collect();
    draft.graph.choose(&start);
    let (weight, mut dice) = (draft.graph.weight, Dice::new(1, 0));
    let outcomes = (0..3000).map(|_| {
        if !chosen(&mut draft, &mut dice, weight) {
            draft.graph.undo();
        }
        assert!(draft.survey.gap(&draft.graph, sketch.problem.network.cities.ids()).is_none());
        let mut left: Vec<_> = draft.graph.chosen.iter().map(|&bone| draft.graph.bones[bone].ends).collect();
        left.sort_unstable();
        let outcome = ((weight - draft.graph.weight) / 100, left);
        draft.graph.undo();
        outcome
    });
    assert_eq!(outcomes.max().unwrap(), (saved, links(sketch, after)));
}

#[test]
fn an_exchange_uncrosses_a_ring() {
    let sketch = sketch("A 0 0, B 40 0, C 40 30, D 0 30", "A B 1, A C 1, A D 1", Protection::City);
    assert_best(exchange, &sketch, "A B D C A", 40, "A B C D A");
}

#[test]
fn an_exchange_moves_a_city_to_another_side_of_a_ring() {
    let cities = "A 0 0, B 80 0, C 80 60, D 0 60, E 40 9";
    let sketch = sketch(cities, "A B 1, A C 1, A D 1, A E 1", Protection::City);
    assert_best(exchange, &sketch, "A B C E D A", 48, "A E B C D A");
}

#[test]
fn a_rebuild_exchanges_a_key_path_far_from_where_it_was() {
    let cities = "A 0 0, B 100 0, C 100 10, D 0 20, J -50 10";
    let sketch = sketch(cities, "A B 1, A C 1, A D 1", Protection::None);
    assert_best(rebuild, &sketch, "A J D, A B C", 82, "D A B C");
}

#[test]
fn a_rebuild_removes_a_junction() {
    let sketch = sketch("A -30 0, B 0 0, C 30 0, J 0 40", "A B 1, A C 1", Protection::None);
    assert_best(rebuild, &sketch, "A J C, J B", 80, "A B C");
}

#[test]
fn a_junction_is_added_where_no_one_path_gains() {
    let cities = "A 50 0, B 0 50, C -50 0, D 0 -50, J 0 0";
    let sketch = sketch(cities, "A B 1, A C 1, A D 1", Protection::None);
    assert_best(add_junction, &sketch, "A B C D", 13, "A J C, B J D");
}

#[test]
fn two_rings_may_meet_at_a_city_unless_a_request_must_survive_its_loss() {
    let cities = "A 0 0, B 0 10, H 100 5, C 200 0, D 200 10";
    let has_gap = |requests, protection| {
        let sketch = sketch(cities, requests, protection);
        let mut draft = empty_draft(&sketch.problem);
        let wanted = links(&sketch, "H A B H C D H");
        let all = BoneId::all(draft.graph.bones.len());
        draft.graph.choose(&all.filter(|&bone| wanted.contains(&draft.graph.bones[bone].ends)).collect::<Vec<_>>());
        draft.survey.gap(&draft.graph, sketch.problem.network.cities.ids()).is_some()
    };
    assert!(!has_gap("A C 1", Protection::Link));
    assert!(!has_gap("A H 1, C H 1", Protection::City));
    assert!(has_gap("A H 1, A C 1", Protection::City));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_survey_finds_a_gap_just_when_some_request_lacks_its_paths(
        problem in any_ruled_problem(8, 4),
        is_chosen in prop::collection::vec(prop::bool::weighted(0.45), 28),
    ) {
        let mut draft = empty_draft(&problem);
        draft.graph.choose(&BoneId::all(draft.graph.bones.len()).filter(|&bone| is_chosen[bone]).collect::<Vec<_>>());
        let arcs = |city: CityId, visit: &mut dyn FnMut(CityId, f64)| draft.graph.arcs[city].iter().for_each(|arc| visit(arc.to, 1.0));
        let mut finder = PairFinder::new(8);
        let all_have_paths = problem.network.requests.iter().all(|request| match request.protection {
            Protection::None => finder.path(request.ends, f64::INFINITY, &arcs).is_some(),
            level => finder.pair(request.ends, level, f64::INFINITY, &arcs).is_some(),
        });
        prop_assert_eq!(draft.survey.gap(&draft.graph, problem.network.cities.ids()).is_none(), all_have_paths);
    }

    #[test]
    fn annealing_keeps_every_request_its_paths_and_the_weight_true(problem in any_ruled_problem(12, 9), seed in any::<u64>()) {
        let (mut skeleton, mut dice) = (Skeleton::new(&problem), Dice::new(seed, 0));
        for step in 0..10 {
            prop_assume!(!matches!(skeleton.step(&mut dice, f64::from(step) / 10.0), Step::GivenUp));
            let Draft { graph, survey, .. } = &mut skeleton.draft;
            prop_assert!(survey.gap(graph, problem.network.cities.ids()).is_none());
            prop_assert_eq!(graph.weight, graph.chosen.iter().map(|&bone| graph.bones[bone].weight).sum::<Cents>());
        }
    }
}
