//! The method as a whole, and helpers for the stages' own tests.

use proptest::prelude::*;

use super::*;
use crate::routing::invariants;
use crate::testing::{Sketch, any_problem, codes, sample, seeded};

/// The work as it stands with these routes. With none given, the core is admitted and nothing is linked.
pub(super) fn work_on(sketch: &Sketch, routes: &str) -> Work {
    let mut work = Work::new(&sketch.problem, Settings1973::default());
    if !routes.is_empty() {
        work.mesh.load(&sketch.design(routes));
        let cities = &sketch.problem.network.cities;
        work.admitted = Admitted::new(cities, cities.ids().filter(|&city| !work.mesh.edges[city].is_empty()));
    }
    work
}

pub(super) fn finish(mut stage: impl Procedure, work: &mut Work) {
    while stage.step(work).is_some() {}
    invariants::check(&mut work.mesh);
}

pub(super) fn routes(work: &Work) -> String {
    let routed = work.mesh.paths.iter().filter(|path| !path.cities.is_empty());
    routed.map(|path| codes(&work.mesh.problem.network, &path.cities)).collect::<Vec<_>>().join(", ")
}

/// Runs the method, checks the mesh after every stage, and returns each stage's cost.
fn checked_run(problem: &Problem, settings: Settings1973) -> Vec<Cents> {
    let mut method = Solver1973::new(problem, settings);
    let core_requests = core::requests(&problem.network, method.work.admitted.list()).len();
    let mut costs = Vec::new();
    while let Some(stage) = method.stage() {
        while method.stage() == Some(stage) {
            method.step();
        }
        invariants::check(&mut method.work.mesh);
        let waiting = if costs.len() < 2 { problem.network.requests.len() - core_requests } else { 0 };
        assert_eq!(method.design().unrouted(), waiting, "after {stage}");
        assert!(
            stage == "attach" || costs.last().is_none_or(|&before| method.cost() <= before),
            "{stage} raised the cost"
        );
        assert_eq!(method.completed_cost(), problem.cost(&method.design().or_direct(&problem.network)));
        costs.push(method.cost());
    }
    costs
}

#[test]
fn every_stage_does_its_part_on_a_large_network() {
    let problem = sample("federal-1633", "telpak-1969");
    let [tree, shortcuts, attach, express, overflow, consolidate] = checked_run(&problem, Settings1973::default())[..]
    else {
        panic!()
    };
    assert!(shortcuts < tree && express < attach && overflow < express && consolidate < overflow);
    // The report reached $0.3775 a required circuit-mile on its own data; the lower bound is $0.25.
    assert!(consolidate as f64 / (problem.lower_bound() as f64 / 0.25) < 0.45);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_stage_leaves_a_sound_network(problem in any_problem(14, 30), core_cities in 2usize..14) {
        checked_run(&problem, Settings1973 { core_cities, ..Settings1973::default() });
    }
}
