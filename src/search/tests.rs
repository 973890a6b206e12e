use proptest::prelude::*;

use super::*;
use crate::model::{CityId, Route};
use crate::routing::invariants;
use crate::run::{Budget, Method, Options, solve};
use crate::testing::{Sketch, any_problem, sample, seeded};

fn options(moves: u64) -> Options {
    Options { budget: Budget::Iterations(moves), ..Options::default() }
}

fn solved(problem: &Problem, options: &Options, start: Option<&Design>, threads: usize) -> Design {
    solve(problem, options, start, threads, |_| {}).unwrap().design
}

/// Every loop-free way to finish this route.
fn all_routes(route: Route, target: CityId, cities: usize) -> Vec<Route> {
    if route.last() == Some(&target) {
        return vec![route];
    }
    let onward = CityId::all(cities).filter(|city| !route.contains(city));
    onward.flat_map(|city| all_routes([&route[..], &[city]].concat(), target, cities)).collect()
}

fn exhaustive_optimum(problem: &Problem, routes: &mut Vec<Route>) -> Cents {
    let Some(request) = problem.network.requests.get(routes.len()) else {
        return problem.cost(&Design { routes: routes.clone(), backups: Vec::new() });
    };
    let costs =
        all_routes(vec![request.ends[0]], request.ends[1], problem.network.cities.len()).into_iter().map(|route| {
            routes.push(route);
            let cost = exhaustive_optimum(problem, routes);
            routes.pop();
            cost
        });
    costs.min().unwrap()
}

fn changes(before: &Design, after: &Design) -> usize {
    before.routes.iter().zip(&after.routes).filter(|(old, new)| old != new).count()
}

fn longest_detour(problem: &Problem, design: &Design) -> f64 {
    let ratios = design.routes.iter().zip(&problem.network.requests).map(|(route, request)| {
        crate::model::Report::detour_ratio(problem.network.cities.miles_along(route).into(), request.miles.into())
    });
    ratios.fold(1.0, f64::max)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn equals_the_exhaustive_optimum(problem in prop_oneof![any_problem(4, 5), any_problem(5, 3)]) {
        let optimum = exhaustive_optimum(&problem, &mut Vec::new());
        prop_assert_eq!(problem.cost(&solved(&problem, &options(60_000), None, 1)), optimum);
        prop_assert!(problem.lower_bound() <= optimum);
    }

    #[test]
    fn a_team_in_short_cycles_keeps_to_its_limits(problem in any_problem(7, 12), most in 0usize..4, ratio in 1.0..1.6f64) {
        let start = Design::direct(&problem.network);
        let limited = Options { max_changes: Some(most), max_detour: Some(ratio), ..options(40_000) };
        let found = solved(&problem, &limited, Some(&start), 2);
        prop_assert!(changes(&start, &found) <= most && longest_detour(&problem, &found) <= ratio + 1e-9);
        prop_assert!(problem.cost(&found) <= problem.cost(&start));
    }

    #[test]
    fn the_running_cost_never_drifts(problem in prop_oneof![any_problem(24, 60), any_problem(6, 6)], seed in any::<u64>()) {
        let mut search = Search::new(&problem, None, Limits::default(), seed, Team::ALONE).unwrap();
        while search.is_constructing() {
            prop_assert_eq!(search.best().unrouted(), 0);
            search.construct();
        }
        for step in 0..100 {
            search.anneal(f64::from(step) / 100.0);
            invariants::check(&mut search.state.mesh);
            prop_assert_eq!(search.best_cost(), problem.cost(search.best()));
        }
        prop_assert!(search.best_cost() <= problem.direct_cost());
    }

    #[test]
    fn keeps_to_its_start_and_its_limits(problem in any_problem(16, 40), most in 0usize..6, ratio in 1.0..1.6f64) {
        let start = solved(&problem, &Options { method: Method::Nbs1973, ..options(1) }, None, 1);
        prop_assert!(problem.cost(&solved(&problem, &options(300), Some(&start), 1)) <= problem.cost(&start));

        let few = solved(&problem, &Options { max_changes: Some(most), ..options(3000) }, Some(&start), 2);
        prop_assert!(changes(&start, &few) <= most && problem.cost(&few) <= problem.cost(&start));
        for start in [None, Some(&start)] {
            let short = solved(&problem, &Options { max_detour: Some(ratio), ..options(3000) }, start, 2);
            prop_assert!(longest_detour(&problem, &short) <= ratio + 1e-9);
        }
    }
}

#[test]
fn a_seed_and_a_count_of_moves_give_one_design() {
    let problem = sample("federal-250", "telpak-1969");
    let design = |seed, threads| solved(&problem, &Options { seed, ..options(70_000) }, None, threads);
    assert_eq!(design(7, 1), design(7, 1));
    assert_ne!(design(7, 1), design(8, 1));
    assert_eq!(design(7, 2), design(7, 2));
}

#[test]
fn cycles_are_short_only_if_many_fit_and_they_explore_before_they_refine() {
    let network = sample("federal-12", "telpak-1969").network;
    let finalists_at_each_restart = |steps: u32, in_strips| {
        let mut schedule = Schedule::new(&network, false, Limits::default(), in_strips);
        let mut restarts = Vec::new();
        for step in 0..steps {
            if schedule.is_spent() {
                restarts.push(schedule.finalists());
                schedule.explore([0.5; 2]);
            }
            schedule.advance(f64::from(step) / f64::from(steps), 0);
        }
        restarts.dedup();
        restarts
    };
    assert_eq!(finalists_at_each_restart(5000, false), [0, 4, 3, 2, 1]);
    assert!(finalists_at_each_restart(500, false).is_empty());
    assert!(finalists_at_each_restart(5000, true).is_empty());
}

#[test]
fn two_threads_beat_one_in_as_many_moves_each() {
    let problem = sample("federal-1633", "telpak-1969");
    let cost = |seed, threads| problem.cost(&solved(&problem, &Options { seed, ..options(400_000) }, None, threads));
    let [one, two] = [1, 2].map(|threads| cost(1, threads) + cost(2, threads));
    assert!(two < one, "{two} against {one}");
}

#[test]
fn a_start_made_for_other_rates_ends_within_two_percent_of_no_start() {
    let start = solved(&sample("federal-250", "telpak-1969"), &options(100_000), None, 1);
    let problem = sample("federal-250", "what-if-digital");
    let [warm, fresh] = [Some(&start), None].map(|start| problem.cost(&solved(&problem, &options(200_000), start, 1)));
    assert!(warm < fresh + fresh / 50, "{warm} against {fresh}");
}

#[test]
fn beats_the_1973_method_under_every_bulk_tariff() {
    for rates in ["telpak-1969", "what-if-rate-rise", "what-if-four-sizes", "what-if-digital"] {
        let problem = sample("federal-50", rates);
        let cost = |method| problem.cost(&solved(&problem, &Options { method, ..options(100_000) }, None, 1));
        assert!(cost(Method::Search) < cost(Method::Nbs1973), "{rates}");
    }
}

#[test]
fn is_no_dearer_than_direct_leases_without_bulk_rates() {
    let problem = sample("federal-250", "what-if-no-bulk");
    assert_eq!(problem.cost(&solved(&problem, &options(20_000), None, 1)), problem.direct_cost());
}

#[test]
fn a_single_change_goes_where_it_saves_most() {
    let sketch = Sketch::new("A 0 0, B 1000 0, C 1000 10, D 1000 -10", "A B 200, A C 30, A D 2");
    let start = Design::direct(&sketch.problem.network);
    let found = solved(&sketch.problem, &Options { max_changes: Some(1), ..options(20_000) }, Some(&start), 1);
    assert_eq!(found, sketch.design("A B, A B C, A D"));
}

#[test]
fn limits_that_contradict_each_other_are_refused() {
    let sketch = Sketch::new("A 0 0, B 100 0, C 50 90", "A B 1");
    let limited = Options { max_changes: Some(0), max_detour: Some(1.1), ..options(64) };
    let refusal = solve(&sketch.problem, &limited, Some(&sketch.design("A C B")), 1, |_| {}).err().unwrap();
    assert!(refusal.to_string().contains("break the detour limit"));
}

#[test]
fn a_missing_request_is_added_at_least_cost() {
    let sketch = Sketch::new("A 0 0, B 100 0, C 100 10", "A B 200, A C 30");
    assert_eq!(mended(&sketch.problem, &sketch.design("A B")).unwrap(), sketch.design("A B, A B C"));
}
