mod differences;
mod quoted;

use proptest::prelude::*;

use super::changes;
use super::corridors::LinkFate;
use super::findings::Findings;
use super::sweep::{Sweep, SweepCurves, SweepVariable};
use super::{comparison, curves, scale, waste};
use crate::export;
use crate::io::clean::tariff_csv;
use crate::model::{Design, PricedDesign, Problem, Refusal, Tariff};
use crate::run::{Budget, Options, solve};
use crate::study::{Agenda, Course, Study, Variant};
use crate::testing::{Sketch, any_network, any_tariff, seeded, tariff};

/// So few moves, with another seed for each search, that the searches are very noisy.
fn conducted(agenda: Agenda, moves: u64) -> Findings {
    let options = Options { budget: Budget::Iterations(moves), repeats: 0, ..Options::default() };
    let mut seed = 0;
    let findings = Study::new(agenda, &options).conduct(|study, task| {
        seed += 1;
        let options = Options { seed, ..task.options.clone() };
        Ok(solve(study.problem(task.variant).unwrap(), &options, task.start.as_ref(), |_| {})?.design)
    });
    findings.unwrap()
}

fn settled(problems: Vec<Problem>, today: Option<Design>, moves: u64) -> Findings {
    conducted(Agenda::comparison(problems.into_iter().map(|problem| Variant::new("", problem)).collect(), today), moves)
}

fn swept(reference: &Problem, varied: &Problem, sweep: &Sweep, moves: u64) -> Result<SweepCurves, Refusal> {
    let agenda = Agenda::sweep(Variant::new("", reference.clone()), Variant::new("", varied.clone()), sweep, None)?;
    Ok(sweep.curves(&conducted(Agenda { share: 1.0, ..agenda }, moves), &[]))
}

pub fn names(count: usize) -> Vec<String> {
    (0..count).map(|at| format!("t{at}")).collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn noise_never_passes_for_a_tariff_effect(network in any_network(14, 40), rates in any_tariff(), other in any_tariff(), cut in 0.0..3.0f64) {
        let cheaper = scale::scaled(&rates, Some(0), -cut).unwrap();
        let variants = [rates.clone(), other, cheaper, rates].map(|rates| Problem::new(network.clone(), rates).unwrap());
        let results = comparison::results(&settled(variants.to_vec(), None, 128), &names(4));
        prop_assert_eq!(results[3].optimized, results[0].optimized, "identical tables tie");
        prop_assert_eq!((results[3].won_back, results[0].won_back), (0, 0));
        prop_assert!(results[2].optimized <= results[0].optimized, "a table that is nowhere dearer came out dearer");
        for (at, result) in results.iter().enumerate() {
            prop_assert_eq!(results.iter().filter_map(|other| other.under_each[at]).min(), Some(result.optimized));
        }
    }
}

/// 200 circuits over 100 miles, and 30 that can ride in the same trunk.
fn corridor() -> Sketch {
    Sketch::new("A 0 0, B 100 0, C 100 10", "A B 200, A C 30")
}

fn with_d_at(rate: u32) -> String {
    tariff_csv(&Tariff::telpak_1969()).replace(",240,,60,", &format!(",240,,{rate},"))
}

#[test]
fn a_comparison_says_what_a_rise_adds_and_what_rerouting_wins_back() {
    let sketch = corridor();
    let variants = vec![sketch.problem.clone(), sketch.under(&with_d_at(85)).problem];
    let results = comparison::results(&settled(variants.clone(), None, 2000), &names(2));
    assert_eq!(
        results[1].sentence,
        "Raising Telpak D to $85 a mile adds $2,500.00 a month; no cheaper routes were found."
    );
    assert_eq!(export::matrix_csv(&results, &names(2)), "design,t0,t1\nt0,6280.00,8780.00\nt1,6280.00,8780.00\n");

    let results = comparison::results(&settled(variants, Some(sketch.design("A B, A C")), 2000), &names(2));
    assert_eq!(
        results[1].sentence,
        "Raising Telpak D to $85 a mile adds $2,500.00 a month; re-routing wins back $2,548.00 (it would save $2,548.00 under the reference rates too)."
    );
    assert!(export::comparison_csv(&results).contains("\nt1,11328.00,2500.00,8780.00,2500.00,39.81,2548.00,2,"));
}

#[test]
fn a_rate_sweep_finds_where_it_crosses_the_reference() {
    let sketch = corridor();
    let sweep = Sweep { variable: SweepVariable::PerMile { service: 2, band: 0 }, from: 40.0, to: 100.0, points: 3 };
    let curves = swept(&sketch.problem, &sketch.under(&with_d_at(85)).problem, &sweep, 2000).unwrap();
    assert_eq!(curves.points.iter().map(|point| point.kept).collect::<Vec<_>>(), [428_000, 728_000, 1_028_000]);
    assert_eq!((curves.reference, curves.kept_crossing), (628_000, Some(60.0)));
}

#[test]
fn a_sweep_starts_from_a_design_on_hand_that_beats_its_neighbours() {
    let sketch = corridor();
    let (direct, shared) = (sketch.design("A B, A C"), sketch.design("A B, A B C"));
    let known = |design: &Design| Variant { known: Some(design.clone()), ..Variant::new("", sketch.problem.clone()) };
    let sweep = Sweep::new(SweepVariable::Demand, 100.0, 101.0, 2);
    let mut study =
        Study::new(Agenda::sweep(known(&direct), known(&shared), &sweep, None).unwrap(), &Options::default());
    assert_eq!(study.next_task(&|| 0.0).unwrap().start.as_ref(), Some(&direct));
    study.submit(0, direct);
    assert_eq!(study.next_task(&|| 0.0).unwrap().start, Some(shared));
}

#[test]
fn a_demand_sweep_reroutes_what_no_longer_fits() {
    let problem = corridor().problem;
    let sweep = Sweep { variable: SweepVariable::Demand, from: 100.0, to: 120.0, points: 2 };
    let curves = swept(&problem, &problem, &sweep, 2000).unwrap();
    // 240 circuits fill the D trunk, and the other 36 get a C trunk of their own.
    assert_eq!((curves.points[1].kept, curves.points[1].optimized), (908_000, 882_800));
    assert!(Sweep { from: 0.0, ..sweep }.variants(&problem).is_err());
}

#[test]
fn trunks_break_even_where_the_1969_rates_say() {
    let curve = curves::curves(&[Tariff::telpak_1969()], 100, 12).remove(0);
    assert_eq!(
        curve.break_evens.iter().map(|trunk| trunk.from).collect::<Vec<_>>(),
        [Some((13, 280_000)), Some((122, 600_000))]
    );
    assert_eq!([curve.points[12], curve.points[13]], [(12, 279_000), (13, 280_000)]);
    let dear = tariff("service,circuits,per_mile\nOne,1,1\nTen,10,11");
    assert_eq!(curves::curves(&[dear], 100, 12)[0].break_evens[0].from, None);
}

#[test]
fn scaling_touches_only_the_chosen_service() {
    let rates = tariff("service,circuits,per_mile,per_month\nOne,1,0.75,10\nTen,10,6,0");
    let rows = |service| {
        tariff_csv(&scale::scaled(&rates, service, 12.5).unwrap()).lines().skip(1).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(rows(Some(0)), "One,1,,0.84375,11.25 Ten,10,,6,0");
    assert_eq!(rows(None), "One,1,,0.84375,11.25 Ten,10,,6.75,0");
}

#[test]
fn a_change_order_lists_routes_and_trunks_and_adds_up() {
    let sketch = corridor();
    let (before, after) = (sketch.design("A B, A C"), sketch.design("A B, A B C"));
    let changes = changes::between((&sketch.problem, &before), (&sketch.problem, &after));
    assert_eq!(changes.links.iter().map(|link| link.fate).collect::<Vec<_>>(), [LinkFate::Dropped, LinkFate::Added]);
    let order = export::order_csv(&sketch.problem, &before, &after);
    let rows = [
        "lease,B,C,Telpak C,1,,,280.00,280.00,1,units",
        "re-route,A,C,,30,A > C,A > B > C,,,360,wires",
        "release,A,C,Telpak C,1,,,-2828.00,-2828.00,1,units",
        "total,,,,,,,-2548.00,-2548.00,,",
    ];
    assert_eq!(order.lines().skip(1).collect::<Vec<_>>(), rows);
}

#[test]
fn waste_is_spare_capacity_spill_and_detours() {
    let sketch = Sketch::new("A 0 0, B 100 0, C 100 10", "A B 230, A C 15");
    let found = waste::waste(
        &sketch.problem,
        &PricedDesign::new(&sketch.problem, &sketch.design("A B, A B C")),
        crate::model::Fill::FULL,
    );
    assert_eq!(found.spill, [waste::LinkWaste { link: 0, circuits: 5.0, cost: 116_250 }]);
    assert_eq!(found.spare, [waste::LinkWaste { link: 1, circuits: 45.0, cost: 21_000 }]);
    assert_eq!(found.detours, [waste::Detour { request: 1, extra_miles: 9 }]);
}
