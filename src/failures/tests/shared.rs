//! Backups that share their room, on cases worked by hand.

use super::*;
use crate::failures::fills;
use crate::model::Network;
use crate::repair::legal_part;
use crate::testing::quoted::{network, quotes};
use crate::testing::{Leased, any_shared_or_timed_problem, files_of};

/// The ring A B C D, and a second way from A to C over E. A line carries 1,000 Mb/s.
fn shared(requests: &str, rules: &str) -> Sketch {
    let network = network("A 0 0, B 100 0, C 100 100, D 0 100, E 50 50", requests, rules);
    let links = ["A B", "B C", "C D", "A D", "A E", "C E"].map(|link| format!("1G 1000 {link} 100"));
    Sketch { problem: Problem::new(network, quotes(&links.join(", "))).unwrap().with_backups(Backups::Shared) }
}

fn load_on(sketch: &Sketch, routes: &str, link: &str) -> u32 {
    let ends = [0, 2].map(|at| sketch.city(&link[at..=at]));
    sketch.design(routes).loads(&sketch.problem.network).iter().find(|load| load.0 == ends).unwrap().1
}

#[test]
fn backups_add_up_only_where_one_failure_calls_on_them_together() {
    let routes = "A B, B C, A D C B, B A D C";
    assert_eq!(load_on(&shared("A B 300 link, B C 500 link", ""), routes, "C D"), 500);
    assert_eq!(load_on(&shared("A B 300 link, B C 500 link", "A B _ _ duct, B C _ _ duct"), routes, "C D"), 800);
    // A cut route gives no room back: A–B keeps its own 300 beside the 500 of the backup.
    assert_eq!(load_on(&shared("A B 300 link, B C 500 link", ""), routes, "A B"), 800);
}

#[test]
fn a_risk_on_two_links_of_a_route_calls_on_its_backup_once() {
    assert_eq!(load_on(&shared("A C 400 link", "A B _ _ duct, B C _ _ duct"), "A B C, A D C", "C D"), 400);
}

/// Two working routes that meet only at the city X, whose backups both pass P–Q.
fn crossing(level: &str) -> (Sketch, Design) {
    let cities = "A 0 0, B 100 100, C 0 100, D 100 0, X 50 50, P -50 50, Q 150 50";
    let network = network(cities, &format!("A B 600 {level}, C D 300 {level}"), "");
    let problem = Problem::new(network, crate::testing::tariff("service,mbps,per_month\n1G,1000,100")).unwrap();
    let sketch = Sketch { problem: problem.with_backups(Backups::Shared) };
    let design = sketch.design("A X B, C X D, A P Q B, C P Q D");
    (sketch, design)
}

#[test]
fn a_city_sizes_a_link_only_under_city_protection_and_else_strands_what_has_no_room() {
    for (level, load, sized_by, lost) in [("city", 900.0, "X", vec![]), ("link", 600.0, "A > X", vec![1])] {
        let (sketch, design) = crossing(level);
        let failure = Hazard::City(sketch.city("X"));
        let all = fills(&sketch.problem, &design, Some(failure));
        let fill = all.iter().find(|fill| fill.ends == ["P", "Q"].map(|code| sketch.city(code).0)).unwrap();
        assert_eq!((fill.usual, fill.now, fill.worst, fill.worst_percent), (0.0, Some(load), load, load / 10.0));
        assert_eq!(fill.sized_by.as_ref().unwrap().what, sized_by);
        assert_eq!(all.iter().filter(|fill| fill.now.is_none()).count(), 4);
        // The line has room that isn't kept for backups, so what is stranded could be re-routed.
        let found = impact(&sketch.problem, &design, failure);
        assert_eq!((&found.lost, &found.reroutable), (&lost, &lost));
    }
}

#[test]
fn the_working_route_stays_the_longer_one_and_the_files_say_which_legs_are_backups() {
    let sketch = shared("A B 300 link", "");
    let design = sketch.design("A D C B, A B");
    assert_eq!(legal_part(&sketch.problem, &design), design);
    assert_ne!(legal_part(&sketch.problem.with_backups(Backups::Dedicated), &design), design);
    assert!(files_of(&sketch.problem, &design)[2].1.contains("\"backups\": \"shared\""));
    assert!(crate::export::link_requests_csv(&sketch.problem, &design).contains("role\nA,B,300,A,B,300,backup\n"));
}

#[test]
fn todays_leases_carry_shared_backups_that_would_not_fit_dedicated() {
    let leases = "from,to,mbps,per_month,months_left\nA,B,1000,10,0\nB,C,1000,10,0\nA,C,1000,10,0";
    let requests = "from,to,mbps,protect\nA,B,500,link\nB,C,500,link\nA,C,500,link";
    let dedicated = Leased { requests, ..Leased::new(leases) }.read(&Default::default()).unwrap().value;
    let shared = Network { backups: Backups::Shared, ..dedicated.clone() };
    assert!(!crate::reach::routes_over_leases(&dedicated).is_whole(&dedicated));
    assert!(crate::reach::routes_over_leases(&shared).is_whole(&shared));
    let as_leased = Problem::as_leased(&shared);
    assert_eq!(as_leased.cost(&searched(&as_leased, 1)), 3000);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_links_worst_is_what_some_failure_puts_on_it(problem in any_shared_or_timed_problem(6, 8)) {
        let problem = crate::servable_part(&problem.with_backups(Backups::Shared), &Options::default());
        prop_assume!(problem.is_ok());
        let problem = problem.unwrap();
        let (network, design) = (&problem.network, searched(&problem, 1));
        let mut worst: Vec<_> = fills(&problem, &design, None).iter().map(|fill| fill.usual).collect();
        for failure in survey(&problem, &design).list {
            let hazard = failure.culprit.hazard(network).unwrap();
            let survives = if failure.culprit.kind == CulpritKind::City { Protection::City } else { Protection::Link };
            prop_assert!(impact(&problem, &design, hazard).lost.iter().all(|&at| network.requests[at as usize].protection < survives));
            for (worst, fill) in worst.iter_mut().zip(fills(&problem, &design, Some(hazard))) {
                *worst = worst.max(fill.now.unwrap_or(0.0));
            }
        }
        prop_assert_eq!(worst, design.loads(network).iter().map(|load| f64::from(load.1)).collect::<Vec<_>>());
        let shares = crate::analysis::city_shares::city_shares(network, &design, &PricedDesign::new(&problem, &design));
        prop_assert_eq!(shares.iter().map(|share| share.cost).sum::<i64>(), problem.cost(&design));
    }
}
