//! Each move on a tiny synthetic case, with its exact gain. A trunk holds 10 circuits and costs $10 a mile.

use super::*;
use crate::model::{Backups, Cents, Design, Protection};
use crate::routing::invariants;

use crate::search::dice::Dice;
use crate::search::rules::ChangeLimit;
use crate::search::traffic::Heaviness;
use crate::testing::Sketch;

/// A rectangle whose diagonal A–C is 50 miles, with E beyond A.
const CITIES: &str = "A 0 0, B 40 0, C 40 30, D 0 30, E -10 0";

fn sketch(cities: &str, requests: &str) -> Sketch {
    Sketch::new(cities, requests).under("service,circuits,per_mile\nT,10,10")
}

/// The most dollars that one move from this link saves in many tries, at the true prices, and the design that it makes.
fn best_of(chosen: Move, sketch: &Sketch, routes: &str, link: &str) -> (Cents, Design) {
    let problem = &sketch.problem;
    let before = sketch.design(routes);
    let (a, b) = link.split_once(' ').unwrap();
    let outcomes = (0..400).map(|seed| {
        let mut state = State::new(problem, &before, ChangeLimit::none(), Heaviness::FULL, Dice::new(seed, 0));
        let link = state.mesh.link_between(sketch.city(a), sketch.city(b)).unwrap();
        let is_made = chosen(&mut state, Start { link, allowance: 0.0, tuning: &TUNED.shape });
        invariants::check(&mut state.mesh);
        let saved = problem.cost(&before) - state.mesh.cost();
        // At one price, shared backups take the shorter ways.
        let miles =
            |design: &Design| design.backups.iter().map(|way| problem.network.cities.miles_along(way)).sum::<u32>();
        let is_a_tie = state.mesh.shares_backups() && saved == 0 && miles(&state.mesh.design()) <= miles(&before);
        assert!(is_made == (saved > 0) || is_a_tie);
        assert_eq!(problem.check(&state.mesh.design()), []);
        assert_eq!(
            state.gain.round() as Cents / problem.offers(state.mesh.loads[link].class).ticks_per_cent as Cents,
            saved
        );
        (saved / 100, state.mesh.design().tidied(&problem.network))
    });
    outcomes.max_by_key(|outcome| outcome.0).unwrap()
}

#[test]
fn one_request_leaves_its_own_link_for_spare_room() {
    let sketch = sketch(CITIES, "A B 5, B C 5, A C 2");
    assert_eq!(best_of(reroute::one, &sketch, "A B, B C, A C", "A C"), (500, sketch.design("A B, B C, A B C")));
}

#[test]
fn all_riders_leave_together_where_one_alone_gains_nothing() {
    let sketch = sketch(CITIES, "A B 5, B C 5, A C 2, E C 2, E A 1");
    let before = "A B, B C, A C, E A C, E A";
    assert_eq!(best_of(reroute::one, &sketch, before, "A C").0, 0);
    assert_eq!(best_of(reroute::all, &sketch, before, "A C"), (500, sketch.design("A B, B C, A B C, E A B C, E A")));
}

#[test]
fn shedding_moves_just_what_spills_over_a_trunk() {
    let sketch = sketch(CITIES, "A B 5, B C 5, A C 10, E C 2, E A 1");
    let after = sketch.design("A B, B C, A C, E A B C, E A");
    assert_eq!(best_of(shed::shed, &sketch, "A B, B C, A C, E A C, E A", "A C"), (500, after));
}

#[test]
fn an_overflow_too_large_for_one_way_round_takes_two() {
    let sketch = sketch(CITIES, "A B 6, B C 6, A D 7, D C 7, A C 3, E C 4, E A 1");
    let before = "A B, B C, A D, D C, A C, E A C, E A";
    let after = sketch.design("A B, B C, A D, D C, A D C, E A B C, E A");
    assert_eq!(best_of(shed::shed, &sketch, before, "A C").0, 0);
    assert_eq!(best_of(dissolve::dissolve, &sketch, before, "A C"), (500, after.clone()));
    assert_eq!(best_of(scatter::scatter, &sketch, before, "A C"), (500, after));
}

#[test]
fn a_ruin_moves_one_request_to_make_room_for_another() {
    let sketch = sketch(CITIES, "A B 6, B C 3, A D 5, D C 7, A C 4, B D 3");
    let before = "A B, B C, A D, D C, A C, B A D";
    assert_eq!(best_of(reroute::one, &sketch, before, "A C").0, 100, "alone it needs a second trunk on the way round");
    assert_eq!(best_of(ruin::ruin, &sketch, before, "A C"), (500, sketch.design("A B, B C, A D, D C, A B C, B C D")));
}

#[test]
fn a_slide_counts_the_riders_that_no_longer_double_back() {
    let sketch = sketch(CITIES, "A B 3, B C 6, A C 3");
    let before = "A B, B A C, A C";
    assert_eq!(best_of(reroute::all, &sketch, before, "A C").0, 0);
    assert_eq!(best_of(slide::slide, &sketch, before, "A C"), (200, sketch.design("A B, B C, A B C")));
}

#[test]
fn a_swing_exchanges_one_link_of_a_tree_for_another() {
    let sketch = sketch("A 0 0, B 0 30, C 60 30, D 20 0", "A B 4, C D 3, A D 5, B C 1, B D 1");
    let before = "A B, C D, A B C D, B C, B C D";
    assert_eq!(best_of(swing::swing, &sketch, before, "B C"), (400, sketch.design("A B, C D, A D, B A D C, B A D")));
}

#[test]
fn a_junction_moves_with_all_its_links() {
    let sketch = sketch("A -30 0, B 30 0, C 0 45, J 0 -40, K 0 0", "A B 1, A C 1");
    assert_eq!(best_of(junction::relocate, &sketch, "A J B, A J C", "A J"), (800, sketch.design("A K B, A K C")));
}

#[test]
fn a_pair_is_found_where_the_cheapest_route_blocks_its_backup() {
    let quotes = "service,circuits,from,to,per_month\nT,10,A,B,10\nT,10,B,D,10\nT,10,D,C,10\n\
                  T,10,A,D,40\nT,10,B,C,40\nT,10,A,E,100\nT,10,E,C,100";
    let problem = sketch("A 0 0, B 40 5, C 40 30, D 0 30, E -90 0", "A C 1").under(quotes).problem;
    let sketch = Sketch { problem: problem.protecting(|_, _| Protection::City) };
    let after = sketch.design("A B C, A D C").tidied(&sketch.problem.network);
    assert_eq!(best_of(reroute::one, &sketch, "A B D C, A E C", "A E").0, 0);
    assert_eq!(best_of(pair::pair, &sketch, "A B D C, A E C", "A E"), (130, after));
}

/// Every request is protected, and a trunk has room for them all.
fn ringed(cities: &str, requests: &str, level: Protection) -> Sketch {
    Sketch { problem: sketch(cities, requests).problem.protecting(|_, _| level) }
}

#[test]
fn a_chord_closes_though_each_rider_has_a_twin_in_the_way() {
    let sketch = ringed(CITIES, "A B 1, A C 1, A D 1", Protection::City);
    let before = "A B, A C, A D, A C B, A B C, A C D";
    let after = sketch.design("A B, A B C, A D, A D C B, A D C, A B C D");
    assert_eq!(best_of(reroute::all, &sketch, before, "A C").0, 0);
    let (saved, design) = best_of(rewire::close, &sketch, before, "A C");
    assert_eq!((saved, design.loads(&sketch.problem.network)), (500, after.loads(&sketch.problem.network)));
}

#[test]
fn an_exchange_uncrosses_a_ring_with_all_its_riders() {
    for level in [Protection::Link, Protection::City] {
        let sketch = ringed("A 0 0, B 40 0, C 40 30, D 0 30", "A B 1, A D 1, B C 1", level);
        let before = "A B, A B D, B A C, A C D B, A C D, B D C";
        let after = sketch.design("A B, A D, B C, A D C B, A B C D, B A D C");
        assert_eq!(best_of(rewire::close, &sketch, before, "A C").0, 0);
        assert_eq!(best_of(rewire::exchange, &sketch, before, "A C"), (400, after));
    }
}

#[test]
fn restoring_a_route_frees_its_share_of_the_limit() {
    let sketch = sketch(CITIES, "A B 5, B C 5, A C 2");
    let original = sketch.design("A B, B C, A B C");

    let changes = ChangeLimit::new(&sketch.problem, &original, &original, 1).unwrap();
    let mut state = State::new(&sketch.problem, &original, changes, Heaviness::FULL, Dice::new(1, 0));
    state.adopt(&sketch.design("A B, B C, A C"));
    assert_eq!((state.mesh.cost(), state.rules.changes.changed.len()), (120_000, 1));
    let link = state.mesh.paths[0].links[0];
    assert!(restore::restore(&mut state, Start { link, allowance: 0.0, tuning: &TUNED.shape }));
    assert_eq!((state.mesh.cost(), state.rules.changes.changed.len()), (70_000, 0));
}

#[test]
fn a_shared_backup_moves_onto_room_that_is_kept_for_another_failure() {
    let ring = ringed(CITIES, "A B 5, B C 5, C D 5, A D 5", Protection::Link);
    let sketch = Sketch { problem: ring.problem.with_backups(Backups::Shared) };
    // Each side of the ring is full: its own 5 circuits, and 5 for whichever other side fails.
    let before = "A B, B C, C D, A D, A C B, B A D C, C B A D, A B C D";
    let after = sketch.design("A B, B C, C D, A D, A D C B, B A D C, C B A D, A B C D");
    for chosen in [renew::legs as Move, renew::requests, renew::overflowing, renew::all, renew::clear] {
        assert_eq!(best_of(chosen, &sketch, before, "A C"), (500, after.clone()));
    }
}
