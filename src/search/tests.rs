use proptest::prelude::*;

use super::anneal::Schedule;
use super::multilevel::Fold;
use super::*;
use crate::repair::{Policy, repair};
use crate::routing::invariants;
use crate::run::{Budget, Method, Options, solve};
use crate::testing::{
    Sketch, any_problem, any_ruled_problem, any_shared_or_timed_problem, exhaustive_optimum, protected_in_vain, sample,
    seeded,
};

fn options(moves: u64) -> Options {
    Options { budget: Budget::Iterations(moves), ..Options::default() }
}

fn solved(problem: &Problem, options: &Options, start: Option<&Design>, threads: usize) -> Design {
    solve(problem, &Options { threads, ..options.clone() }, start, |_| {}).unwrap().design
}

fn changes(before: &Design, after: &Design) -> usize {
    before.routes.iter().zip(&after.routes).filter(|(old, new)| old != new).count()
}

fn longest_detour(problem: &Problem, design: &Design) -> f64 {
    let ratios = design.routes.iter().zip(&problem.network.requests).map(|(route, request)| {
        crate::model::PricedDesign::detour_ratio(problem.network.cities.miles_along(route).into(), request.miles.into())
    });
    ratios.fold(1.0, f64::max)
}

/// Each service's price on each pair of cities as a quote, and no distance rates.
fn written_as_quotes(problem: &Problem) -> Problem {
    let cities = &problem.network.cities;
    let mut csv = "service,circuits,from,to,per_month\n".to_owned();
    for (a, b) in cities.ids().flat_map(|a| cities.ids().filter(move |&b| a < b).map(move |b| (a, b))) {
        for service in &problem.tariff.services {
            let price = service.price(cities.miles(a, b)).unwrap();
            csv += &format!("{},{},{},{},{price}\n", service.name, service.circuits, cities.code(a), cities.code(b));
        }
    }
    Sketch { problem: problem.clone() }.under(&csv).problem
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn equals_the_exhaustive_optimum(problem in prop_oneof![any_problem(4, 5), any_problem(5, 3)]) {
        let optimum = exhaustive_optimum(&problem).unwrap();
        prop_assert_eq!(problem.cost(&solved(&problem, &options(60_000), None, 1)), optimum);
        prop_assert!(problem.lower_bound() <= optimum);
    }

    #[test]
    fn equals_the_exhaustive_optimum_under_quotes_rules_and_protection(
        problem in prop_oneof![any_ruled_problem(4, 4), any_ruled_problem(5, 3)],
    ) {
        let found = solve(&problem, &options(60_000), None, |_| {}).ok().map(|outcome| outcome.design);
        let optimum = exhaustive_optimum(&problem);
        prop_assert_eq!(found.as_ref().map(|design| problem.cost(design)), optimum);
        prop_assert!(optimum.is_none_or(|optimum| problem.lower_bound() <= optimum));
    }

    #[test]
    fn equals_the_exhaustive_optimum_with_shared_backups_and_limits_in_milliseconds(
        problem in prop_oneof![any_shared_or_timed_problem(4, 4), any_shared_or_timed_problem(5, 2)],
    ) {
        let found = solve(&problem, &options(60_000), None, |_| {}).ok().map(|outcome| outcome.design);
        prop_assert_eq!(found.as_ref().map(|design| problem.cost(design)), exhaustive_optimum(&problem));
    }

    #[test]
    fn no_single_failure_cuts_a_protected_request(
        problem in any_ruled_problem(10, 25),
        max_detour in prop::option::weighted(0.3, 1.5..4.0),
        threads in 1usize..3,
    ) {
        let outcome = solve(&problem, &Options { max_detour, threads, ..options(20_000) }, None, |_| {});
        prop_assume!(outcome.is_ok());
        let design = outcome.unwrap().design;
        prop_assert_eq!(protected_in_vain(&problem.network, &design), 0);
        prop_assert!(problem.cost_if_offered(&design).is_some());
        prop_assert_eq!(problem.with_max_detour(max_detour).check(&design), []);
        prop_assert!(longest_detour(&problem, &design) <= max_detour.unwrap_or(f64::INFINITY) + 1e-9);
    }

    #[test]
    fn a_tariff_written_out_as_quotes_costs_the_same(problem in any_problem(5, 4)) {
        let quoted = written_as_quotes(&problem);
        let [design, under_quotes] = [&problem, &quoted].map(|problem| solved(problem, &options(60_000), None, 1));
        prop_assert_eq!(quoted.cost(&design), problem.cost(&design));
        prop_assert_eq!(quoted.cost(&under_quotes), problem.cost(&design));
        prop_assert_eq!(quoted.direct_cost(), problem.direct_cost());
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
    fn the_running_cost_never_drifts(
        problem in prop_oneof![any_problem(24, 60), any_problem(6, 6), any_ruled_problem(9, 20), any_shared_or_timed_problem(9, 8)],
        seed in any::<u64>(),
    ) {
        let search = Search::new(&problem, None, None, seed, Team::ALONE);
        prop_assume!(search.is_ok());
        let mut search = search.unwrap();
        while search.is_constructing() {
            prop_assert_eq!(search.best().unrouted(), 0);
            search.construct(false);
        }
        for step in 0..100 {
            search.anneal(f64::from(step) / 100.0);
            invariants::check(&mut search.state.mesh);
            prop_assert_eq!(search.best_cost(), problem.cost(search.best()));
        }
        prop_assert!(!problem.is_plain() || search.best_cost() <= problem.direct_cost());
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
    let problem = sample("federal-12", "telpak-1969");
    let finalists_at_each_restart = |steps: u32, may_restart| {
        let mut schedule = Schedule::new(&problem, Heaviness::FULL, Cooling { may_restart, ..Cooling::COLD });
        let mut restarts = Vec::new();
        for step in 0..steps {
            if schedule.is_spent() {
                restarts.push(schedule.finalists());
                schedule.explore(&mut Dice::new(1, 0));
            }
            schedule.advance(f64::from(step) / f64::from(steps), 0);
        }
        restarts.dedup();
        restarts
    };
    assert_eq!(finalists_at_each_restart(5000, true), [0, 4, 3, 2, 1]);
    assert!(finalists_at_each_restart(250, true).is_empty());
    assert!(finalists_at_each_restart(5000, false).is_empty());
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
    let refusal = solve(&sketch.problem, &limited, Some(&sketch.design("A C B")), |_| {}).err().unwrap();
    assert!(refusal.to_string().contains("break the detour limit"));
}

#[test]
fn a_missing_request_is_added_at_least_cost() {
    let sketch = Sketch::new("A 0 0, B 100 0, C 100 10", "A B 200, A C 30");
    assert_eq!(repair(&sketch.problem, &sketch.design("A B"), Policy::Legal).unwrap(), sketch.design("A B, A B C"));
}

#[test]
fn unfolding_keeps_the_load_on_the_backbone_and_serves_every_request() {
    let problem = sample("federal-250", "telpak-1969");
    let fold = Fold::new(&problem).unwrap();
    let coarse = &fold.coarse.network;
    assert!(coarse.cities.len() * 2 < 250 && coarse.requests.len() < problem.network.requests.len());
    let design = solved(&fold.coarse, &options(5000), None, 1);
    let unfolded = fold.unfold(&design);

    let mut mesh = crate::routing::Mesh::new(&problem);
    mesh.load(&unfolded);
    assert_eq!(unfolded.unrouted(), 0);
    invariants::check(&mut mesh);
    let by_code = |network: &crate::Network, design: &Design| -> std::collections::BTreeSet<_> {
        design.loads(network).into_iter().map(|(ends, wires)| (network.cities.pair_text(ends), wires)).collect()
    };
    assert!(by_code(coarse, &design).is_subset(&by_code(&problem.network, &unfolded)));
}

#[test]
fn a_folded_search_has_a_whole_design_at_its_true_cost_whenever_it_is_stopped() {
    let problem = sample("federal-1633", "telpak-1969");
    let mut search = Search::new(&problem, None, None, 1, Team::ALONE).unwrap();
    while search.is_constructing() {
        search.construct(false);
    }
    for step in 0..20 {
        search.anneal(f64::from(step) / 20.0);
        assert_eq!((search.best().unrouted(), problem.cost(search.best())), (0, search.best_cost()));
    }
    assert!(!search.hierarchy.is_folded());
    // One step is too few to climb in, and still does better than direct leases.
    assert!(problem.cost(&solved(&problem, &options(1), None, 1)) < problem.direct_cost() * 2 / 3);
}

/// Synthetic: cities in tight clusters that lie far apart, each sending one circuit to the first over trunks of 5,000.
fn clustered(cities: usize) -> Sketch {
    let mut dice = Dice::new(1, 0);
    let place = |at: usize| format!("C{at} {} {}", at % 7 * 400 + dice.below(90), at % 7 % 3 * 500 + dice.below(90));
    let places: Vec<_> = (0..cities).map(place).collect();
    let requests: Vec<_> = (1..cities).map(|at| format!("C0 C{at} 1")).collect();
    Sketch::new(&places.join(", "), &requests.join(", ")).under("service,circuits,per_mile,per_month\nT,5000,2.5,40")
}

fn proven(problem: &Problem, steps: usize) -> Cents {
    let mut bound = crate::Bound::new(problem);
    (0..steps).for_each(|_| bound.step());
    bound.cost()
}

#[test]
fn light_traffic_gets_the_spanning_tree_at_once_from_any_start_and_in_a_team() {
    let problem = clustered(600).problem;
    let (optimum, direct) = (proven(&problem, 5), Design::direct(&problem.network));
    assert_eq!(problem.cost(&solved(&problem, &options(1), None, 1)), optimum);
    assert_eq!(problem.cost(&solved(&problem, &options(1), Some(&direct), 1)), optimum);
    assert_eq!(problem.cost(&solved(&problem, &options(40_000), None, 2)), optimum);
}

#[test]
fn light_traffic_with_backups_gets_the_shortest_ring() {
    // A grid of 8 by 8 cities, 10 miles apart.
    let cities: Vec<_> = (0..64).map(|at| format!("C{at} {} {}", at % 8 * 10, at / 8 * 10)).collect();
    let requests: Vec<_> = (1..64).map(|at| format!("C0 C{at} 1")).collect();
    let grid =
        Sketch::new(&cities.join(", "), &requests.join(", ")).under("service,circuits,per_mile\nT,500,1").problem;
    for level in [crate::Protection::Link, crate::Protection::City] {
        let problem = grid.protecting(|_, _| level);
        assert_eq!(problem.cost(&solved(&problem, &options(100_000), None, 1)), 64 * 1000);
    }
}

#[test]
fn a_detour_limit_and_a_limit_on_changes_hold_under_light_traffic() {
    let problem = clustered(120).problem;
    let short = solved(&problem, &Options { max_detour: Some(1.3), ..options(30_000) }, None, 1);
    assert!(longest_detour(&problem, &short) <= 1.3 + 1e-9 && problem.cost(&short) < problem.direct_cost() / 4);
    let direct = Design::direct(&problem.network);
    assert!(
        changes(&direct, &solved(&problem, &Options { max_changes: Some(5), ..options(5000) }, Some(&direct), 1)) <= 5
    );
}

#[test]
fn a_network_with_rules_or_a_limit_is_folded_and_legal_whenever_it_is_stopped() {
    let plain = sample("federal-250", "telpak-1969");
    let ban = crate::model::LinkRule { banned: true, ..Default::default() };
    let links = plain.network.requests.iter().step_by(9).map(|request| (request.ends, ban.clone())).collect();
    let rules = crate::model::LinkRules { links, risks: Vec::new() }.into();
    let network = crate::Network { rules, ..crate::Network::clone(&plain.network) };
    let banned = Problem::new(network, crate::Tariff::telpak_1969()).unwrap();
    for problem in [banned, plain.with_max_detour(Some(1.2))] {
        let mut search = Search::new(&problem, None, None, 1, Team::ALONE).unwrap();
        assert!(search.hierarchy.is_folded());
        while search.is_constructing() {
            search.construct(false);
        }
        for step in 0..1000 {
            search.anneal(f64::from(step) / 1000.0);
            if step % 50 == 0 {
                assert_eq!((problem.check(search.best()), problem.cost(search.best())), (vec![], search.best_cost()));
            }
        }
        assert!(!search.hierarchy.is_folded());
    }
}

#[test]
fn a_first_design_that_outlasts_its_budget_is_finished_with_direct_leases() {
    let problem = sample("federal-250", "telpak-1969");
    let limited = Options { max_detour: Some(1.5), budget: Budget::Seconds(5.0), ..Options::default() };
    let mut run = crate::run::Run::new(&problem, &limited, None, Team::ALONE).unwrap();
    // The clock is a count of its own readings.
    let readings = std::cell::Cell::new(0.0);
    let progress = run.advance(|| readings.replace(readings.get() + 1.0), |_, _| false);
    assert!(progress.done && progress.seconds <= 7.0, "{progress:?}");
    assert_eq!(problem.cost(&run.design()), progress.cost);
    assert!(longest_detour(&problem, &run.design()) <= 1.5);
}

#[test]
fn a_team_in_strips_keeps_every_backup_diverse() {
    let problem = sample("federal-1633", "telpak-1969").protecting(|_, _| crate::Protection::City);
    let design = solved(&problem, &options(50_000), None, 2);
    let network = &problem.network;
    for (at, route) in design.routes.iter().enumerate() {
        let backup = design.backup(at);
        let inner = &backup[1..backup.len() - 1];
        assert!(route != backup && inner.iter().all(|city| !route.contains(city)), "{:?}", network.requests[at]);
    }
}
