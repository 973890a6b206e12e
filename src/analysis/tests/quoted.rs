use proptest::prelude::*;

use super::{names, settled, swept};
use crate::analysis::asks::{self, AskTrial};
use crate::analysis::sweep::{Sweep, SweepVariable};
use crate::analysis::{carriers, changes, comparison, curves, scale, waste};
use crate::export;
use crate::failures::obstacles;
use crate::model::{PricedDesign, Problem, Tariff};
use crate::repair::cheapest;
use crate::testing::quoted::{SQUARE_QUOTES, any_quoted_problem, any_quotes, quotes, square};
use crate::testing::{seeded, tariff};

fn under(problem: &Problem, tariff: Tariff) -> Problem {
    Problem::new(problem.network.clone(), tariff).unwrap()
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn a_combination_is_never_dearer_than_any_of_its_parts(first in any_quoted_problem(), other in any_quotes()) {
        let combination = Tariff::combination(&[("a", &first.tariff), ("b", &other)]).unwrap();
        let mut variants = vec![first.clone(), under(&first, other), under(&first, combination)];
        variants.retain(|variant| obstacles::check_servable(variant).is_ok());
        let study = settled(variants.clone(), None, 64);
        let results = comparison::results(&study, &names(variants.len()));
        let last = results.len() - 1;
        for (at, result) in results.iter().enumerate() {
            prop_assert!(results[last].optimized <= result.optimized);
            prop_assert!(result.won_back >= 0);
            prop_assert_eq!(cheapest(&variants[at], [&study.designs[at]]).map(|fit| fit.0), Some(result.optimized));
        }
        let shares = carriers::shares(&variants[last], &study.designs[last], &study.designs);
        prop_assert_eq!(shares.iter().map(|share| share.spend).sum::<i64>(), results[last].optimized);
        prop_assert_eq!(shares[1].without, Some(results[0].optimized));
    }

    #[test]
    fn at_its_target_a_quote_lowers_the_bill(problem in any_quoted_problem()) {
        let study = settled(vec![problem.clone()], None, 256);
        let design = &study.designs[0];
        for ask in asks::asks(&problem, design) {
            let Some(target) = ask.target.filter(|&target| target < ask.price) else { continue };
            let trial = AskTrial::new(&problem, design, (ask.ends, ask.service), target).unwrap();
            let (cost, _) = cheapest(&trial.problem, [&trial.start]).unwrap();
            prop_assert!(cost < problem.cost(design), "{ask:?}");
        }
    }
}

#[test]
fn kept_routes_move_only_where_a_table_lacks_their_link() {
    let sketch = square("A B 600, A C 300", "");
    let other = under(&sketch.problem, quotes(&SQUARE_QUOTES.replace("1G 1000 B C 300, ", "")));
    let study = settled(vec![sketch.problem.clone(), other], Some(sketch.design("A B, A B C")), 500);
    let results = comparison::results(&study, &names(2));
    assert_eq!((results[1].kept, results[1].kept_rerouted), (55_000, 1));
    assert_eq!(
        results[1].sentence,
        "Switching to “t1” adds $150.00 a month, with 1 request moved off links that it lacks; no cheaper routes were found."
    );
    assert_eq!(export::matrix_csv(&results, &names(2)), "design,t0,t1\nt0,400.00,\nt1,550.00,550.00\n");
}

#[test]
fn todays_routes_do_not_win_by_lacking_their_backups() {
    let sketch = square("A B 600 link", "");
    let results =
        comparison::results(&settled(vec![sketch.problem.clone(); 2], Some(sketch.design("A B")), 64), &names(2));
    assert_eq!((results[0].kept, results[0].optimized), (10_000, 85_000));
    assert!(results[1].sentence.ends_with("the protection and limits that are asked for add $750.00."));
}

#[test]
fn a_comparison_has_one_currency_and_its_own_units() {
    let problem = square("A B 600", "").problem;
    let rates = |rate: &str| under(&problem, tariff(&format!("service,mbps,per_km\n1G,1000,{rate}")));
    let fault = comparison::comparable(&[rates("€2"), rates("2"), rates("£2")], &names(3)).unwrap_err();
    assert!(fault.0.starts_with("t0 is in € and t2 is in £"));
    let variants = comparison::comparable(&[rates("2"), rates("€3")], &names(2)).unwrap();
    let results = comparison::results(&settled(variants, None, 64), &names(2));
    assert_eq!(results[1].sentence, "Raising 1G to €3 a km adds €161.00 a month; no cheaper routes were found.");
}

#[test]
fn sweeps_reach_quotes_flat_bands_and_held_capacity() {
    let kept = |problem: &Problem, variable, from, to| {
        let sweep = Sweep { variable, from, to, points: 2 };
        let points = swept(problem, problem, &sweep, 200).map_err(|cause| cause.0)?.points;
        Ok::<_, String>(points.iter().map(|point| (point.kept, point.kept_rerouted)).collect::<Vec<_>>())
    };
    let problem = square("A C 300", "").problem;
    let prices = SweepVariable::Prices { service: None, carrier: None };
    assert_eq!(kept(&problem, prices, 50.0, 150.0).unwrap(), [(20_000, 0), (60_000, 0)]);
    let fixed = SweepVariable::PerMonth { service: 0, band: 0 };
    assert!(kept(&problem, fixed.clone(), 1.0, 2.0).unwrap_err().contains("quotes alone"));
    let flat = under(&problem, tariff("service,mbps,bands,per_mile,per_month\n1G,1000,flat,0,70"));
    assert_eq!(kept(&flat, fixed, 10.0, 20.0).unwrap(), [(1000, 0), (2000, 0)]);
    let held = square("A C 300", "A C 400").problem;
    assert_eq!(kept(&held, SweepVariable::Demand, 100.0, 200.0).unwrap(), [(0, 0), (40_000, 1)]);
}

#[test]
fn scaling_reaches_quotes_and_installation() {
    let rates = tariff("service,mbps,from,to,per_month,one_time,term_months\n1G,1000,A,B,100,240,12");
    let sketch = square("A B 600", "");
    let dearer = under(&sketch.problem, scale::scaled(&rates, None, 50.0).unwrap());
    assert_eq!(dearer.cost(&sketch.design("A B")), 18_000);
}

#[test]
fn curves_follow_what_is_on_offer_and_held() {
    let sketch = square("A B 600", "A B 500, A C 40");
    assert!(curves::curves(&[quotes(SQUARE_QUOTES)], 100, 12)[0].points.is_empty());
    let curve = |ends: [&str; 2]| curves::link_curve(&sketch.problem, ends.map(|code| sketch.city(code)));
    assert_eq!(curve(["A", "B"]).break_evens[0].from, Some((501, 10_000)));
    assert_eq!(curve(["A", "C"]).points.last(), Some(&(40, 0)));

    let tables = ["per_mile", "per_km"].map(|rate| tariff(&format!("service,mbps,{rate}\n1G,1000,1")));
    let prices: Vec<_> = curves::curves(&tables, 100, 12).iter().map(|curve| curve.points[1].1).collect();
    assert_eq!(prices, [10_000, 16_100]);
}

#[test]
fn held_capacity_is_no_waste() {
    let sketch = square("A B 750, B C 100", "A B 500, B C 900");
    let found = waste::waste(
        &sketch.problem,
        &PricedDesign::new(&sketch.problem, &sketch.design("A B, B C")),
        crate::model::Fill::FULL,
    );
    assert_eq!(found.spare, [waste::LinkWaste { link: 0, circuits: 750.0, cost: 7500 }]);
}

#[test]
fn a_change_order_gives_up_banned_and_unpriced_links_and_lists_backups() {
    let sketch = square("A B 600 link, C D 100", "C E _ yes");
    let (before, after) = (sketch.design("A B, C E D"), sketch.design("A B, C D, A D C B"));
    let changes = changes::between((&sketch.problem, &before), (&sketch.problem, &after));
    assert_eq!((changes.before, changes.after, changes.unpriced), (15_000, 85_000, vec![[3, 4]]));
    let order = export::order_csv(&sketch.problem, &before, &after);
    for row in ["add backup,A,B,,600,,A > D > C > B,", "release,C,E,1G,1,,,-50.00", "release unpriced,D,E,"] {
        assert!(order.contains(row), "{order}");
    }
}

#[test]
fn asks_are_ranked_by_the_cut_that_they_need() {
    let sketch = square("A B 2500, A C 300", "");
    let more = format!("{SQUARE_QUOTES}, 1G 1000 A C 400, 4G 4000 A B 330");
    let problem = under(&sketch.problem, quotes(&more));
    let found = asks::asks(&problem, &sketch.design("A B, A B C"));
    let targets: Vec<_> = found.iter().take(3).map(|ask| (ask.price, ask.target)).collect();
    // 4G would replace three 1G, and A–C the link B–C. D is on no route, so no one of its quotes is of use.
    assert_eq!(targets, [(33_000, Some(29_900)), (40_000, Some(29_900)), (25_000, None)]);
}
