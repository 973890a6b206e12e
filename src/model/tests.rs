use proptest::prelude::*;

use super::*;
use crate::testing::{Sketch, any_problem, any_tariff, seeded, tariff};

/// The report's printout gives the fills and costs. Its miles are illegible, and were solved from them.
#[test]
fn prices_the_ten_links_of_the_reports_printout() {
    let rows: Vec<_> = include_str!("../../tests/fixtures/link-prices-1973.csv").lines().skip(1).collect();
    assert_eq!(rows.len(), 10);
    for row in rows {
        let numbers: Vec<u32> = row.split(',').skip(2).map(|cell| cell.replace('.', "").parse().unwrap()).collect();
        let [miles, wires, d, c, ixc, cents] = numbers[..] else { panic!() };
        let problem = Sketch::new(&format!("A 0 0, B {miles} 0"), "A B 1").problem;
        let link = problem.bill_for([([CityId(0), CityId(1)], wires)]).links.remove(0);
        assert_eq!((link.units, link.cost), (vec![ixc, c, d], cents.into()), "{row}");
    }
}

/// Tries every last unit for every number of wires. Prices are in twelfths of the decimal's last place.
fn brute_force(tariff: &Tariff, miles: Distance, wires: Bandwidth) -> Cents {
    let unit = |service: &Service| match service.circuits {
        1 => (1, service.price(miles).unwrap().raw()),
        circuits => (circuits as usize * 12, service.price(miles).unwrap().raw() * 12),
    };
    let (units, mut least): (Vec<_>, _) = (tariff.services.iter().map(unit).collect(), vec![0]);
    for carried in 1..=wires as usize {
        least.push(units.iter().map(|&(size, price)| least[carried.saturating_sub(size)] + price).min().unwrap());
    }
    let cent = Decimal::UNIT * 12 / 100;
    ((least[wires as usize] + cent / 2) / cent) as Cents
}

#[test]
fn rounds_half_a_cent_up() {
    let rates = tariff("service,circuits,per_mile\nOne,1,0.06");
    assert_eq!(
        [1, 2, 3].map(|wires| Offers::new(&rates, 2, 12, &Terms::by_distance(&rates, 1)).cost(wires)),
        [1, 1, 2]
    );
}

#[test]
fn odd_bundle_sizes_price_exactly() {
    let rates = tariff("service,circuits,per_mile\nA,7,7.01\nB,239,239.1\nC,100003,100003");
    for circuits in [1, 238, 5_000, 99_999, 100_004, 200_100] {
        assert_eq!(
            Offers::new(&rates, 2, 12, &Terms::by_distance(&rates, 10)).cost(circuits * 12),
            brute_force(&rates, 10, circuits * 12)
        );
    }
}

#[test]
fn refuses_a_bill_that_could_overflow() {
    let network = Sketch::new("A -30000 0, B 30000 0", "A B 1000000").problem.network;
    assert!(Problem::new(network, tariff("service,circuits,per_mile\nOne,1,1000000")).is_err());
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_link_costs_what_brute_force_finds(rates in any_tariff(), miles in 0u32..900, wires in 0u32..9000) {
        let offers = Offers::new(&rates, rates.places(), 12, &Terms::by_distance(&rates, miles));
        prop_assert_eq!(offers.cost(wires), brute_force(&rates, miles, wires));
        let pricing::Choice { price: ticks, units, .. } = offers.cheapest(wires);
        prop_assert!(offers.list.iter().map(|offer| units[offer.service] * offer.wires).sum::<Bandwidth>() >= wires);
        prop_assert_eq!(offers.list.iter().map(|offer| i128::from(units[offer.service]) * offer.price).sum::<i128>(), ticks);
    }

    #[test]
    fn a_report_adds_up(problem in any_problem(8, 12)) {
        let figures = PricedDesign::new(&problem, &Design::direct(&problem.network)).statistics;
        prop_assert_eq!(figures.total_cost, problem.direct_cost());
        prop_assert_eq!(figures.services.iter().map(|service| service.spend).sum::<Cents>(), figures.total_cost);
        prop_assert_eq!(figures.travelled_circuit_miles, figures.required_circuit_miles);
    }
}
