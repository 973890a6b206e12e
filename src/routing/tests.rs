use proptest::prelude::*;
use proptest::sample::Index;

use super::*;
use crate::model::{CityId, Design, Role};
use crate::testing::{Sketch, any_problem, any_ruled_problem, any_shared_or_timed_problem, seeded};

#[test]
fn a_bundle_too_large_for_the_table_is_priced_by_the_model() {
    let rates = "service,circuits,per_mile\nA,7,7.5\nB,239,240\nC,100003,90000";
    let problem = Sketch::new("A 0 0, B 900 0", "A B 1").under(rates).problem;
    let table = PriceTable::new(&problem);
    for wires in [1, 84, 2_869, 500_000, 1_200_036, 9_000_001] {
        let class = problem.catalog.cheapest_class(700);
        assert_eq!(table.cost(class, wires), problem.offers(class).cost(wires));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_table_equals_the_model(problem in any_problem(3, 1), links in prop::collection::vec((any::<Index>(), 0u32..200_000), 40)) {
        let table = PriceTable::new(&problem);
        for (length, wires) in links {
            let class = problem.catalog.cheapest_class(length.index(problem.network.longest_link as usize + 1) as u32);
            for wires in [wires, wires % 3000] {
                prop_assert_eq!(table.cost(class, wires), problem.offers(class).cost(wires));
            }
        }
    }

    #[test]
    fn the_table_equals_the_model_under_rules_and_leases(problem in any_ruled_problem(2, 1), loads in prop::collection::vec(0u32..30_000, 40)) {
        let (table, class) = (PriceTable::new(&problem), problem.class_between([CityId(0), CityId(1)]));
        for wires in loads.into_iter().flat_map(|wires| [wires, wires % 3000]) {
            let cost = problem.offers(class).cost_if_carried(wires);
            prop_assert_eq!(table.cents_or_infinite(class, wires), cost.map_or(f64::INFINITY, |cost| cost as f64));
        }
    }

    #[test]
    fn the_fast_rules_allow_just_what_the_problem_does(
        problem in prop_oneof![any_ruled_problem(6, 1), any_shared_or_timed_problem(6, 1)],
        max_detour in prop::option::of(1.0..3.0f64),
        stops in [prop::collection::vec(0u32..6, 0..3), prop::collection::vec(0u32..6, 0..3)],
    ) {
        let problem = problem.with_max_detour(max_detour);
        let mut mesh = Mesh::new(&problem);
        for leg in mesh.leg_ids() {
            let [first, last] = mesh.request(leg).ends;
            let stops = stops[usize::from(mesh.leg(leg).role == Role::Backup)].iter().map(|&stop| CityId(stop));
            mesh.set_walk(leg, &mut [first].into_iter().chain(stops).chain([last]).collect());
        }
        let mut bars = Bars::new(&mesh);
        let breaches = problem.check(&mesh.design());
        prop_assert_eq!(mesh.leg_ids().all(|leg| bars.allow_route(&mesh, leg)), breaches.is_empty(), "{:?}", breaches);
    }

    #[test]
    fn undo_restores_the_state_exactly(
        problem in any_problem(9, 15),
        changes in prop::collection::vec((any::<Index>(), prop::collection::vec(any::<Index>(), 0..5), 0u8..4), 1..30),
    ) {
        let (network, mut mesh) = (&problem.network, Mesh::new(&problem));
        mesh.load(&Design::direct(network));
        let snapshot = |mesh: &mut Mesh| (mesh.cost(), mesh.design(), invariants::state(mesh));
        let mut committed = snapshot(&mut mesh);
        for (request, stops, then) in changes {
            let request = LegId(request.index(network.requests.len()) as u32);
            let [first, last] = mesh.request(request).ends;
            let stops = stops.iter().map(|stop| CityId(stop.index(network.cities.len()) as u32));
            mesh.set_walk(request, &mut [first].into_iter().chain(stops).chain([last]).collect());
            if then == 0 {
                mesh.commit();
                invariants::check(&mut mesh);
                committed = snapshot(&mut mesh);
            } else if then == 1 {
                mesh.shift(mesh.paths[request].links[0], 500);
                mesh.undo();
                prop_assert_eq!(&snapshot(&mut mesh), &committed);
            }
        }
    }
}

#[test]
fn a_diverted_leg_joins_the_bypass_where_it_first_meets_it() {
    let sketch = Sketch::new("A 0 0, B 10 0, C 20 0, D 30 0, E 10 10", "A D 1, B C 2, D E 4");
    let mut mesh = Mesh::new(&sketch.problem);
    let before = sketch.design("A B C D, B C, D C B E");
    mesh.load(&before);
    let legs = ["A D", "B C", "D E"].map(|ends| sketch.request(ends));
    let bypass = ["B", "E", "D", "C"].map(|code| sketch.city(code));
    mesh.divert(&legs, &bypass);
    assert_eq!(mesh.design(), sketch.design("A B E D, B E D C, D E"));
    invariants::check(&mut mesh);
    mesh.undo();
    assert_eq!(mesh.design(), before);
    invariants::check(&mut mesh);
}

#[test]
fn a_softened_price_climbs_to_the_next_trunk_on_a_ramp_and_the_cost_stays_exact() {
    let problem = Sketch::new("A 0 0, B 100 0", "A B 1").under("service,circuits,per_mile\nT,10,10").problem;
    let mut table = PriceTable::new(&problem);
    let class = problem.catalog.cheapest_class(100);
    let trunk = table.price(class, 120);
    assert!(table.soften([2.0, 4.0]));
    let in_trunks = [15, 60, 120, 135, 150, 240].map(|wires| table.price(class, wires) / trunk);
    assert_eq!(in_trunks, [0.25, 1.0, 1.0, 1.5, 2.0, 2.0]);
    assert_eq!(table.cost(class, 135), 200_000);
    assert!(table.soften([f64::INFINITY; 2]));
    assert_eq!(table.price(class, 121), 2.0 * trunk);
}
