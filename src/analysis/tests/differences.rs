use proptest::prelude::*;

use crate::analysis::changes::between;
use crate::analysis::city_shares::city_shares;
use crate::export::order_csv;
use crate::model::{Cents, Design, PricedDesign, Problem};
use crate::run::{Budget, Options, solve};
use crate::testing::{Sketch, any_network, any_tariff, seeded};

const RATES: &str = "service,circuits,per_mile\nOne,1,1.2\nTen,10,6";

#[test]
fn links_between_two_areas_are_one_corridor() {
    let sketch = Sketch::new("A 0 0, N 0 10, B 1000 0, C 1000 900", "A B 15, N B 5, B C 10").under(RATES);
    let before = sketch.design("A B, N B, B C");
    let after = sketch.design("A B, N A B, B C");
    let dearer = sketch.under("service,circuits,per_mile\nOne,1,1.2\nTen,10,7");
    let found = between((&sketch.problem, &before), (&dearer.problem, &after)).corridors;
    let listed: Vec<_> = found.leading.iter().map(|corridor| (corridor.links.len(), corridor.cost)).collect();
    // N–B goes (1,001 miles at $6) and A–B's two trunks cost $2,000 more. B–C only costs more, and N–A is new.
    assert_eq!(listed, [(2, -400_600), (1, 90_000), (1, 6000)]);
    assert_eq!(found.leading[1].links[0].fate, None);
}

#[test]
fn an_order_counts_whole_wires_and_gives_each_row_its_cost() {
    let sketch = Sketch::new("A 0 0, B 100 0, C 100 10", "A B 4, A C 2.5").under(RATES);
    let order = order_csv(&sketch.problem, &sketch.design("A B, A C"), &sketch.design("A B, A B C"));
    let rows = [
        "lease,A,B,Ten,1,,,120.00,600.00,1,units",
        "lease,B,C,One,2.5,,,30.00,30.00,30,wires",
        "re-route,A,C,,2.5,A > C,A > B > C,,,30,wires",
        "release,A,B,One,4,,,,-480.00,4,units",
        "release,A,C,One,2.5,,,-303.00,-303.00,30,wires",
        "total,,,,,,,-153.00,-153.00,,",
    ];
    assert_eq!(order.lines().skip(1).collect::<Vec<_>>(), rows);
}

#[test]
fn a_city_pays_for_its_own_requests_and_not_for_those_that_pass() {
    let sketch = Sketch::new("A 0 0, B 100 0, C 200 0", "A B 6, A C 4").under(RATES);
    let design = sketch.design("A B, A B C");
    let shares = city_shares(&sketch.problem.network, &design, &PricedDesign::new(&sketch.problem, &design));
    // A–B's $600 splits 6 to 4, and B–C's $480 is all A–C's.
    assert_eq!(shares.iter().map(|share| share.cost).collect::<Vec<_>>(), [54_000, 18_000, 36_000]);
    assert_eq!(shares[0].percent, 50.0);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn corridors_lines_and_shares_add_up(network in any_network(14, 30), old in any_tariff(), new in any_tariff()) {
        let [old, new] = [old, new].map(|tariff| Problem::new(network.clone(), tariff).unwrap());
        let direct = Design::direct(&network);
        let options = Options { budget: Budget::Iterations(200), ..Options::default() };
        let found = solve(&new, &options, None, |_| {}).unwrap().design;

        let corridors = between((&old, &direct), (&new, &found)).corridors;
        let leading: Cents = corridors.leading.iter().map(|corridor| corridor.cost).sum();
        prop_assert_eq!(leading + corridors.other_cost, new.cost(&found) - old.cost(&direct));

        let sizes: Cents = corridors.leading.iter().map(|corridor| corridor.cost.abs()).sum();
        prop_assert!(corridors.leading.len() <= 10 && sizes >= 3 * corridors.other_cost.abs());

        let lines = between((&new, &direct), (&new, &found)).lines;
        prop_assert_eq!(lines.iter().map(|line| line.cost).sum::<Cents>(), new.cost(&found) - new.cost(&direct));

        let shares = city_shares(&new.network, &found, &PricedDesign::new(&new, &found));
        prop_assert_eq!(shares.iter().map(|share| share.cost).sum::<Cents>(), new.cost(&found));
    }
}
