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

/// A synthetic triangle with a spur to D. North quotes every link, and South one of them for less.
fn two_carriers(protect: telpak::Protection) -> Problem {
    let file = |text: &'static str| File { name: "table.csv", bytes: text.as_bytes() };
    let cities = file("city,x,y\nA,0,0\nB,100,0\nC,100,100\nD,200,100");
    let mut files = telpak::NetworkFiles::new(cities, file("from,to,mbps\nA,C,300\nA,D,100"));
    files.protect = protect;
    let north =
        file("service,mbps,from,to,per_month\n1G,1000,A,B,100\n1G,1000,B,C,300\n1G,1000,A,C,500\n1G,1000,C,D,50");
    let south = file("service,mbps,from,to,per_month\n1G,1000,B,C,120");
    let [north, south] = [north, south].map(|file| read_tariff(file).unwrap().value);
    let combination = telpak::combine(&[("North", &north), ("South", &south)]).unwrap();
    Problem::new(files.read().unwrap().value, combination).unwrap()
}

#[test]
fn a_program_learns_which_carrier_to_use_and_what_to_ask_for() {
    let (problem, options) = (two_carriers(telpak::Protection::None), moves(500));
    let (design, shares) = telpak::carrier_shares(&problem, &solve(&problem, &options).unwrap(), &options).unwrap();
    let figures: Vec<_> = shares.iter().map(|share| (share.spend, share.without)).collect();
    assert_eq!(figures, [(15_000, None), (12_000, Some(45_000))]);
    let items = telpak::itemize(&problem, &design).unwrap();
    let link = &items.links[1];
    assert_eq!((link.ends.join(" "), link.load, link.cost), ("B C".to_owned(), 400.0, 12_000));
    assert_eq!(
        (&link.units[..], items.routes[1].route.join(" ")),
        (&[("South 1G".to_owned(), 1.0)][..], "A B C D".to_owned())
    );

    let ask = &telpak::asks(&problem, &design, &options).unwrap()[0];
    assert_eq!((ask.ends.map(|city| problem.city_code(city).unwrap()), ask.target), (["A", "C"], Some(21_900)));
    assert_eq!(problem.service_name(ask.service), Some("North 1G"));
    assert_eq!(telpak::test_ask(&problem, &design, ask, 20_000, &options).unwrap().saving, 2000);
    assert_eq!(telpak::test_ask(&problem, &design, ask, 23_000, &options).unwrap().units, 0.0);
}

#[test]
fn a_program_goes_on_without_what_cannot_be_protected() {
    let (problem, options) = (two_carriers(telpak::Protection::Link), moves(500));
    let blocked = telpak::blocked(&problem, &options).unwrap();
    assert_eq!(problem.request_ends(blocked[0].requests[0]), Some(["A", "D"]));
    let rest = telpak::servable_part(&problem, &options).unwrap();
    let design = solve(&rest, &options).unwrap();
    assert_eq!(telpak::failures(&rest, &design).unwrap().list[0].lost, 100.0);
    assert_eq!(telpak::weak_backups(&problem, &design).unwrap()[0].cause, "it has no backup");
    assert_eq!(telpak::mend_backups(&problem, &design).unwrap(), design);

    let price = telpak::price_of_protection(&problem, telpak::Protection::Link, &options).unwrap();
    assert_eq!(price.steps.iter().map(|step| step.cost).collect::<Vec<_>>(), [27_000, 77_000, 77_000, 77_000]);
}

#[test]
fn a_program_starts_from_its_leases() {
    let file = |name, text: &'static str| telpak::File { name, bytes: text.as_bytes() };
    let cities = file("cities", "city,x,y\nA,0,0\nB,100,0");
    let mut files = telpak::NetworkFiles::new(cities, file("requests", "from,to,mbps\nA,B,900"));
    files.leases = Some(file("leases", "from,to,mbps,per_month,months_left,exit_percent\nA,B,1000,2000,10,25"));
    files.max_fill = 80;
    let rates = telpak::read_tariff(file("rates", "service,mbps,from,to,per_month\n1G,1000,A,B,300")).unwrap();
    let problem = telpak::Problem::new(files.read().unwrap().value, rates.value).unwrap();
    let design = solve(&problem, &moves(100)).unwrap();
    assert_eq!((problem.todays_bill(), problem.cost(&design)), (Some(200_000), 110_000));
    assert_eq!(telpak::today(&problem, None).unwrap().leases[0].fill_percent, 90.0);
    let list = telpak::order_list(&problem, &design, None).unwrap();
    assert_eq!((list.cash, list.new_bill, list.payback_months), (500_000, 60_000, Some(4)));
}

#[test]
fn the_test_of_a_price_is_not_measured_from_todays_bill() {
    let file = |name, text: &'static str| telpak::File { name, bytes: text.as_bytes() };
    let cities = file("cities", "city,x,y\nA,0,0\nB,100,0\nC,100,50");
    let mut files = telpak::NetworkFiles::new(cities, file("requests", "from,to,mbps\nA,B,500\nA,C,300"));
    files.leases = Some(file("leases", "from,to,mbps,per_month,months_left\nA,B,1000,10,6"));
    let rates = file("rates", "service,mbps,from,to,per_month\n1G,1000,B,C,100\n1G,1000,A,C,500");
    let problem = telpak::Problem::new(files.read().unwrap().value, telpak::read_tariff(rates).unwrap().value).unwrap();
    let options = moves(500);
    let design = solve(&problem, &options).unwrap();
    let ask = &telpak::asks(&problem, &design, &options).unwrap()[0];
    let verdict = telpak::test_ask(&problem, &design, ask, 6000, &options).unwrap();
    assert_eq!(verdict.saving, 4000);
    assert!(verdict.margin.unwrap() < 200, "{verdict:?}");
}
