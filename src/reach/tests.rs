use proptest::prelude::*;

use super::*;
use crate::model::{Delay, Design, Hazard, Problem, Protection, Request, Role, Route};
use crate::routing::PriceTable;
use crate::testing::{Sketch, any_ruled_problem, any_shared_or_timed_problem, codes, exhaustive_optimum, seeded};

/// One request from A to D over links given as `"A B 10"`, with their monthly prices.
fn quoted(links: &str, level: Protection) -> Sketch {
    let rows: String = links.split(", ").map(|link| format!("T,10,{}\n", link.replace(' ', ","))).collect();
    let sketch = Sketch::new("A 0 0, B 10 10, C 20 -5, D 30 0, E 15 40, F 25 40", "A D 1");
    let problem = sketch.under(&format!("service,circuits,from,to,per_month\n{rows}")).problem;
    Sketch { problem: problem.protecting(|_, _| level) }
}

fn cheapest(problem: &Problem) -> Result<[Route; 2], Obstacle> {
    let prices = PriceTable::new(problem);
    let request = &problem.network.requests[0];
    let price = |link: Hop| prices.cents_or_infinite(link.class, request.wires);
    Ways::new(problem, &prices).lightest(request, &price)
}

#[test]
fn finds_the_pair_that_the_cheapest_route_blocks() {
    let sketch = quoted("A B 1, B C 1, C D 1, A C 9, B D 9", Protection::City);
    let routes = cheapest(&sketch.problem).unwrap().map(|route| codes(&sketch.problem.network, &route));
    assert_eq!(routes, ["A C D", "A B D"]);
    assert_eq!(sketch.problem.direct_cost(), 2000);
}

#[test]
fn names_what_every_route_shares() {
    let bow_tie = "A B 1, B C 1, A C 1, C D 1, C E 1, E D 1";
    assert!(cheapest(&quoted(bow_tie, Protection::Link).problem).is_ok());
    let sketch = quoted(bow_tie, Protection::City);
    assert_eq!(cheapest(&sketch.problem), Err(Obstacle::AllShare(Hazard::City(sketch.city("C")))));
    let sketch = quoted("A B 1, B C 1, A C 1, C D 1", Protection::Link);
    assert_eq!(cheapest(&sketch.problem), Err(Obstacle::AllShare(Hazard::link(sketch.city("C"), sketch.city("D")))));
}

#[test]
fn names_the_city_that_nothing_reaches() {
    let sketch = quoted("A B 1, B C 1", Protection::None);
    assert_eq!(cheapest(&sketch.problem), Err(Obstacle::Unreached { city: sketch.city("D"), is_alone: true }));
}

proptest! {
    #![proptest_config(seeded(300))]

    /// So "no pair exists" is said only where that is so.
    #[test]
    fn a_request_alone_gets_its_cheapest_routes_if_it_has_any(problem in any_ruled_problem(6, 1)) {
        let found = cheapest(&problem).ok().and_then(|[route, backup]| {
            let mut design = Design::empty(&problem.network);
            design.routes[0] = route;
            design.set_backup(0, backup);
            problem.bill(&design).total()
        });
        prop_assert_eq!(found, exhaustive_optimum(&problem));
    }

    /// So "can't be met" is said only where that is so, and the least that it names can be had, and no less.
    #[test]
    fn a_limit_in_milliseconds_is_refused_with_the_least_that_can_be_had(problem in any_shared_or_timed_problem(6, 1)) {
        let request = problem.network.requests[0];
        let can_be_had = |request: Request| exhaustive_optimum(&problem.with_requests(vec![request])).is_some();
        let found = Ways::new(&problem, &PriceTable::new(&problem)).shortest(&request);
        prop_assert_eq!(found.is_ok(), can_be_had(request), "{:?}", found);
        let (request, role, least) = match found {
            Err(Obstacle::TooSlow(short)) => (Request { protection: Protection::None, ..request }, Role::Working, short.least),
            Err(Obstacle::TooSlowToProtect(short)) => (request.without_limits(), Role::Working, short.least),
            Err(Obstacle::BackupTooSlow(short)) => (request, Role::Backup, short.least),
            _ => return Ok(()),
        };
        let within = |most| can_be_had(Request { delays: request.delays.with(role, Delay(most)), ..request });
        prop_assert_eq!([within(least.0), within(least.0 - 1)], [true, false]);
    }
}
