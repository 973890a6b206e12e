//! Plans for random problems with everything in them, checked month by month.

use proptest::prelude::*;

use super::moves;
use crate::model::{Cents, Problem};
use crate::plan::{Forecast, Plan};
use crate::testing::{any_ruled_problem, any_shared_or_timed_problem};
use crate::{Options, improve_plan, plan, what_if};

/// The same quotes on a term, with a cheaper one on a longer term beside each.
fn with_terms(problem: &Problem) -> Problem {
    let mut tariff = crate::Tariff::clone(&problem.tariff);
    for quote in &mut tariff.quotes {
        (quote.charges.term_months, quote.charges.one_time) = (Some(6), quote.charges.per_month);
    }
    let mut longer = crate::analysis::scale::scaled(&tariff, None, -20.0).unwrap().quotes;
    longer.iter_mut().for_each(|quote| quote.charges.term_months = Some(24));
    tariff.quotes.extend(longer);
    problem.under(tariff).unwrap()
}

fn check(plan: &Plan) -> Result<Cents, TestCaseError> {
    let (figures, network) = (plan.figures(), &plan.years.given.network);
    for month in 0..plan.years.calendar.months {
        let (problem, design) = (&plan.years.problems[month as usize / 12], plan.best.routes.at(month));
        prop_assert_eq!(problem.check(design), []);
        for (ends, load) in design.loads(&problem.network) {
            let there = figures.orders.iter().filter(|order| order.ends == ends.map(|city| city.0));
            let leased: f64 = there
                .filter(|order| (order.start_month..order.end_month).contains(&month))
                .map(|order| order.capacity)
                .sum();
            let capacity = leased + f64::from(network.rules.links.get(&ends).map_or(0, |rule| rule.held));
            prop_assert!(f64::from(load) * 100.0 <= capacity * f64::from(network.max_fill.percent()));
        }
    }
    prop_assert_eq!(
        figures.orders.iter().filter(|order| !order.lease.is_empty()).count(),
        network.inventory.leases.len()
    );
    prop_assert_eq!(figures.years.iter().map(|year| year.cost).sum::<Cents>(), figures.total_cost);
    prop_assert_eq!(figures.years.iter().map(|year| year.yardstick).sum::<Cents>(), figures.yardstick_cost);
    prop_assert!(figures.total_cost <= figures.yardstick_cost.min(figures.each_year_alone.unwrap()));
    prop_assert_eq!(figures.unproven_links, 0);
    Ok(figures.total_cost)
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(60))]

    #[test]
    fn a_plan_is_legal_in_every_month_and_only_gets_cheaper(
        problem in prop_oneof![2 => any_ruled_problem(5, 6), 1 => any_shared_or_timed_problem(5, 4)],
        years in 1u32..=4,
        growth in prop::sample::select(vec![-40.0, 0.0, 12.5, 70.0]),
        price_change in prop::sample::select(vec![-15.0, 0.0, 7.0]),
        max_detour in prop::option::weighted(0.2, Just(2.0)),
    ) {
        let options = Options { max_detour, ..moves(3000) };
        match plan(&with_terms(&problem), Forecast { years, growth, price_change }, &options, None) {
            Err(refusal) => prop_assert!(refusal.0.starts_with("year "), "{refusal}"),
            Ok(first) => {
                prop_assert!(check(&improve_plan(&first, &options).unwrap())? <= check(&first)?);
                for scenario in what_if(&first, 10.0, &options).unwrap_or_default() {
                    prop_assert!(scenario.known <= scenario.held);
                }
            }
        }
    }
}
