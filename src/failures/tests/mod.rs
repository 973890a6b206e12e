mod exposure;
mod shared;

use std::collections::BTreeMap;

use proptest::prelude::*;

use super::obstacles::{self, BlockKind};
use super::words::percent_text;
use super::{CulpritKind, backups, impact, survey};
use crate::analysis::protection::ProtectionSteps;
use crate::export::failures_csv;
use crate::repair::cheapest;

use crate::model::{Backups, CityId, Design, Hazard, PricedDesign, Problem, Protection, ordered};
use crate::run::{Budget, Options};
use crate::testing::quoted::{any_quoted_problem, square};
use crate::testing::{Sketch, any_problem, seeded};

fn searched(problem: &Problem, seed: u64) -> Design {
    crate::solve(problem, &Options { budget: Budget::Iterations(64), seed, ..Options::default() }).unwrap()
}

fn is_down(problem: &Problem, hazard: Hazard, link: [CityId; 2]) -> bool {
    match hazard {
        Hazard::Link(ends) => ends == ordered(link[0], link[1]),
        Hazard::City(city) => link.contains(&city),
        Hazard::Risk(risk) => problem.network.rules.risks_between(link[0], link[1]).contains(&risk),
    }
}

/// The wires that each link could still take, once the failure has cut its routes.
fn room_after(problem: &Problem, design: &Design, hazard: Hazard) -> BTreeMap<[CityId; 2], u64> {
    let mut room: BTreeMap<_, _> =
        problem.network.rules.links.iter().map(|(&ends, rule)| (ends, rule.held.into())).collect();
    room.extend(PricedDesign::new(problem, design).links.iter().map(|link| (link.ends, link.capacity)));
    for (leg, route) in design.legs() {
        let request = problem.network.requests[leg.request];
        if !route.windows(2).any(|hop| is_down(problem, hazard, [hop[0], hop[1]])) {
            route
                .windows(2)
                .for_each(|hop| *room.get_mut(&ordered(hop[0], hop[1])).unwrap() -= u64::from(request.wires));
        }
    }
    room.retain(|&link, _| !is_down(problem, hazard, link));
    room
}

fn has_way(problem: &Problem, room: &BTreeMap<[CityId; 2], u64>, request: u32) -> bool {
    let request = problem.network.requests[request as usize];
    let mut reached = vec![request.ends[0]];
    for _ in problem.network.cities.ids() {
        for (&[a, b], _) in room.iter().filter(|link| *link.1 >= request.wires.into()) {
            for (from, to) in [(a, b), (b, a)] {
                let may_pass = from == request.ends[0] || problem.network.cities.list[from].transit;
                if may_pass && reached.contains(&from) && !reached.contains(&to) {
                    reached.push(to);
                }
            }
        }
    }
    reached.contains(&request.ends[1])
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_failure_agrees_with_a_plain_count(problem in prop_oneof![any_quoted_problem(), any_problem(14, 40)]) {
        let (network, design) = (&problem.network, searched(&problem, 1));
        let failures = survey(&problem, &design).list;
        prop_assert_eq!(failures.len(), design.loads(network).len() + network.cities.len() + network.rules.risks.len());
        prop_assert!(failures.is_sorted_by(|a, b| a.lost >= b.lost));
        for failure in failures {
            let hazard = failure.culprit.hazard(network).unwrap();
            let is_cut = |route: &[CityId]| route.is_empty() || route.windows(2).any(|hop| is_down(&problem, hazard, [hop[0], hop[1]]));
            let lost = network.requests.iter().enumerate().filter(|(at, request)| {
                is_cut(&design.routes[*at]) && is_cut(design.backup(*at)) && request.ends.iter().all(|&end| hazard != Hazard::City(end))
            });
            let lost: Vec<_> = lost.map(|entry| entry.1).collect();
            prop_assert_eq!(failure.requests_lost, lost.len());
            prop_assert_eq!(failure.lost, network.circuits(lost.iter().map(|request| request.wires).sum::<u32>()));
            let survives = if failure.culprit.kind == CulpritKind::City { Protection::City } else { Protection::Link };
            prop_assert!(lost.iter().all(|request| request.protection < survives));

            // The first request with a way is the first to be re-routed, and all of them fit out of each city.
            let (found, room) = (impact(&problem, &design, hazard), room_after(&problem, &design, hazard));
            prop_assert_eq!(found.reroutable.first(), found.lost.iter().find(|&&request| has_way(&problem, &room, request)));
            prop_assert!(found.reroutable.iter().all(|&request| has_way(&problem, &room, request)));
            for city in network.cities.ids() {
                let moved = found.reroutable.iter().map(|&request| network.requests[request as usize]);
                let wires: u64 = moved.filter(|request| request.ends.contains(&city)).map(|request| u64::from(request.wires)).sum();
                prop_assert!(wires <= room.iter().filter(|link| link.0.contains(&city)).map(|link| link.1).sum());
            }
        }
    }

    #[test]
    fn less_protection_is_never_dearer(problem in any_quoted_problem(), against_cities: bool) {
        let level = if against_cities { Protection::City } else { Protection::Link };
        let steps = ProtectionSteps::new(&problem, level);
        prop_assume!(steps.is_ok());
        let steps = steps.unwrap();
        let found: Vec<_> = steps.problems.iter().zip(1..).map(|(step, seed)| searched(step, seed)).collect();
        let (price, designs) = steps.priced(&found, &[]).unwrap();
        let [shared, dedicated] = [Backups::Shared, Backups::Dedicated].map(|kind| price.in_full(kind).unwrap());
        prop_assert!(shared[0].cost <= dedicated[0].cost && shared[1].cost <= dedicated[1].cost);
        prop_assert!(price.steps[0].cost <= shared[0].cost && shared[0].cost <= shared[1].cost);
        for (at, step) in price.steps.iter().enumerate() {
            prop_assert_eq!(cheapest(&steps.problems[at], [&designs[at]]).map(|fit| fit.0), Some(step.cost));
            for more in price.steps.iter().filter(|more| more.level >= step.level && more.at_least <= step.at_least) {
                prop_assert!(step.cost <= more.cost, "{step:?} {more:?}");
            }
        }
    }
}

#[test]
fn failures_are_ranked_with_what_survives_and_what_could_be_rerouted() {
    let sketch = square("A B 600, A C 300 link, B C 100", "A B _ _ duct, C D 50 _ duct");
    let failures = survey(&sketch.problem, &sketch.design("A B, A B C, B C, A D C"));
    assert_eq!(failures.sentence, "The worst single cut, the shared risk “duct”, drops 90% of traffic.");
    assert_eq!(failures.city_sentence, "Losing a city drops no traffic but its own.");
    let csv = failures_csv(&sketch.problem.network, &failures);
    let rows = ["risk,duct,2,900,90.00,0,0", "link,A > B,1,600,60.00,600,1", "link,B > C,1,100,10.00,100,1"];
    assert_eq!(csv.lines().skip(1).take(3).collect::<Vec<_>>(), rows);
}

#[test]
fn room_that_one_request_takes_is_gone_for_the_next() {
    let sketch = square("A B 500, A C 400, B D 90", "A D 700, C D 700");
    let design = sketch.design("A B, A B C, B C D");
    let found = impact(&sketch.problem, &design, Hazard::link(sketch.city("A"), sketch.city("B")));
    assert_eq!((found.lost, found.reroutable), (vec![0, 1], vec![0]));
}

#[test]
fn circuits_are_exported_as_wires() {
    let sketch = Sketch::new("A 0 0, B 100 0, C 100 10", "A B 200, A C 30");
    let failures = survey(&sketch.problem, &sketch.design("A B, A B C"));
    assert_eq!(failures.sentence, "The worst single cut, A–B, drops 100% of traffic.");
    assert_eq!(failures.city_sentence, "The worst city to lose, B, drops 13% besides its own.");
    assert!(failures_csv(&sketch.problem.network, &failures).contains("wires_lost,"));
    assert!(failures_csv(&sketch.problem.network, &failures).contains("\nlink,A > B,2,2760,"));
}

#[test]
fn a_share_never_rounds_to_nothing_or_to_all() {
    let texts = [0.0, 0.01, 2.0, 2.74, 9.97, 99.7, 100.0].map(percent_text);
    assert_eq!(texts, ["0%", "under 0.1%", "2%", "2.7%", "10%", "over 99%", "100%"]);
}

#[test]
fn weak_backups_are_explained_and_mended_where_they_can_be() {
    let sketch = square("A B 600 link, A C 300 city, A E 100 link, B D 50", "");
    let today = sketch.design("A B, A B C, A B C E, B A D, A B C, A D C E");
    let causes = |design: &Design| {
        backups::weak_backups(&sketch.problem.network, design).into_iter().map(|weak| weak.cause).collect::<Vec<_>>()
    };
    let all_shared = "both routes share the link A–B, the link B–C and the city B";
    assert_eq!(causes(&today), ["it has no backup", all_shared, "both routes share the link C–E"]);
    let mended = backups::mended(&sketch.problem, &today).unwrap();
    assert_eq!(causes(&mended), ["both routes share the link C–E"]);
    assert_eq!(today.rerouted_in(&mended, &sketch.problem.network), 2);
}

#[test]
fn blocked_requests_are_named_and_the_rest_can_be_solved() {
    let sketch = square("A B 600 city, A E 100 city, B D 50", "A D _ yes, C D _ yes, A C 600");
    let blocked = obstacles::blocked(&sketch.problem).unwrap();
    let named: Vec<_> = blocked.iter().map(|cause| (cause.kind, &cause.culprit.as_ref().unwrap().what[..])).collect();
    assert_eq!(named, [(BlockKind::Unreached, "D"), (BlockKind::AllShare, "C > E")]);
    let levels = obstacles::attainable(&sketch.problem).unwrap();
    assert_eq!(levels, [Some(Protection::City), Some(Protection::None), None]);
    assert_eq!(searched(&sketch.problem.at_levels(&levels), 1).routes.len(), 2);
}

#[test]
fn requests_that_crowd_held_capacity_are_blocked_too() {
    let sketch = square("A E 300, B E 200", "C E _ yes, D E 400");
    assert_eq!(obstacles::blocked(&sketch.problem).unwrap()[0].kind, BlockKind::NoRoom);
    assert_eq!(obstacles::attainable(&sketch.problem).unwrap().iter().flatten().count(), 1);
}

#[test]
fn a_survivor_is_on_its_backup_only_if_its_working_route_is_cut() {
    let sketch = square("A B 600 link, A D 300 link", "");
    let design = sketch.design("A B, A D, A D C B, A B C D");
    let found = impact(&sketch.problem, &design, Hazard::link(sketch.city("A"), sketch.city("D")));
    assert_eq!((found.lost, found.surviving, found.on_backup), (vec![], vec![0, 1], vec![1]));
}
