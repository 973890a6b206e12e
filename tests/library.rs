//! The crate's public functions, called as a program calls them.

use telpak::{
    Budget, File, Options, Problem, compare, design_files, read_network, read_routes, read_tariff, solve, solve_from,
};

fn sample(network: &str, rates: &str) -> Problem {
    let read = |path: String| std::fs::read(format!("data/{path}.csv")).unwrap();
    let [cities, requests] = ["cities", "requests"].map(|table| read(format!("networks/{network}/{table}")));
    let file = |bytes| File { name: "sample.csv", bytes };
    let rates = read(format!("tariffs/{rates}"));
    let network = read_network(file(&cities), file(&requests), 12).unwrap().value;
    Problem::new(network, read_tariff(file(&rates)).unwrap().value).unwrap()
}

fn moves(count: u64) -> Options {
    let mut options = Options::default();
    options.budget = Budget::Iterations(count);
    options
}

#[test]
fn a_start_is_read_back_and_changed_only_as_far_as_allowed() {
    let problem = sample("federal-50", "telpak-1969");
    let first = solve(&problem, &moves(64)).unwrap();
    let before = design_files(&problem, &first).swap_remove(1).1;
    let start = read_routes(File { name: "routes.csv", bytes: before.as_bytes() }, &problem).unwrap().value;
    assert_eq!(start, first);

    let mut options = moves(20_000);
    options.max_changes = Some(3);
    let improved = solve_from(&problem, &options, &start).unwrap();
    let after = design_files(&problem, &improved).swap_remove(1).1;
    assert!((1..=3).contains(&before.lines().zip(after.lines()).filter(|(old, new)| old != new).count()));
    assert!(problem.cost(&improved) < problem.cost(&start));
}

#[test]
fn threads_change_the_search_and_it_stays_repeatable() {
    let problem = sample("federal-50", "telpak-1969");
    let mut options = moves(20_000);
    let alone = solve(&problem, &options).unwrap();
    options.threads = 3;
    let together = solve(&problem, &options).unwrap();
    assert_ne!(together, alone);
    assert_eq!(together, solve(&problem, &options).unwrap());
    options.threads = 0;
    assert_eq!(solve(&problem, &options).unwrap_err().to_string(), "the threads must be from 1 to 64");
}

#[test]
fn no_design_of_a_comparison_is_beaten_under_its_own_rates() {
    let problems = ["telpak-1969", "what-if-no-bulk"].map(|rates| sample("federal-12", rates));
    let comparison = compare(&problems, &moves(5000), None).unwrap();
    let costs = &comparison.costs;
    assert!(costs[0][0] < costs[1][0] && costs[1][1] < costs[0][1]);
    assert_eq!(costs[1][0], problems[0].cost(&comparison.designs[1]));
    assert_eq!(comparison.kept, costs[0]);
}

#[test]
fn another_networks_design_is_refused() {
    let problems = ["federal-8", "federal-12"].map(|network| sample(network, "telpak-1969"));
    let (options, start) = (moves(64), solve(&problems[0], &moves(64)).unwrap());
    assert!(solve_from(&problems[1], &options, &start).unwrap_err().to_string().contains("another network"));
    assert!(compare(&problems[1..], &options, Some(&start)).unwrap_err().to_string().contains("another network"));
    assert!(compare(&problems, &options, None).unwrap_err().to_string().contains("the same network"));
    assert!(compare(&[], &options, None).is_err());
}
