use std::collections::HashSet;

use super::*;
use crate::analysis::comparison::{TableResult, results};
use crate::run::Budget;
use crate::testing::{Sketch, sample};

fn options(moves: u64) -> Options {
    Options { budget: Budget::Iterations(moves), ..Options::default() }
}

/// The second table's figures, and those of a copy of the first.
fn compared(first: Problem, second: Problem, today: Option<Design>, moves: u64) -> [TableResult; 2] {
    let tables = [first.clone(), second, first].map(|problem| Variant::new("", problem));
    let findings = Study::new(Agenda::comparison(tables.into(), today), &options(moves)).conduct(search);
    results(&findings.unwrap(), &vec![String::new(); 3]).split_off(1).try_into().unwrap()
}

fn margins(result: &TableResult) -> [Cents; 3] {
    let estimates = &result.estimates;
    [&estimates.kept_change, &estimates.optimized_change, &estimates.won_back].map(|estimate| estimate.margin.unwrap())
}

#[test]
fn searches_too_short_to_move_earn_no_zero_unless_the_tables_are_the_same() {
    let [old, new] = ["telpak-1969", "what-if-rate-rise"].map(|rates| sample("federal-1633", rates));
    let [rise, copy] = compared(old, new, None, 1);
    assert!(margins(&rise).iter().all(|&margin| margin >= 1_000_000), "{:?}", rise.estimates);
    assert!(rise.sentence.contains("what re-routing changes is too close to call (within $"), "{}", rise.sentence);
    assert_eq!(margins(&copy), [0; 3]);
}

#[test]
fn todays_routes_are_priced_with_no_luck() {
    let [old, new] = ["telpak-1969", "what-if-rate-rise"].map(|rates| sample("federal-50", rates));
    let today = Design::direct(&old.network);
    let [rise, copy] = compared(old, new, Some(today), 500);
    assert_eq!(margins(&rise).map(|margin| margin > 0), [false, true, true]);
    assert_eq!(margins(&copy).map(|margin| margin > 0), [false, false, true]);
}

#[test]
fn a_closed_bound_earns_a_zero() {
    let sketch = Sketch::new("A 0 0, B 100 0, C 100 10", "A B 200, A C 30");
    let dearer = sketch.under("service,circuits,per_mile\nC,60,28\nD,240,85").problem;
    assert_eq!(margins(&compared(sketch.problem, dearer, None, 2000)[0]), [0; 3]);
}

#[test]
fn progress_only_rises_and_the_repeats_come_last() {
    let tables = ["telpak-1969", "what-if-digital"].map(|rates| Variant::new(rates, sample("federal-12", rates)));
    let mut tasks = Vec::new();
    let search = |study: &dyn Course, task: &Task| {
        tasks.push((task.repeat, task.progress));
        super::search(study, task)
    };
    Study::new(Agenda::comparison(tables.into(), None), &options(640)).conduct(search).unwrap();
    assert!(tasks.iter().flat_map(|task| task.1).chain([1.0]).is_sorted() && tasks.is_sorted_by_key(|task| task.0));
    assert_eq!(tasks.last().unwrap().0, 5);
}

#[test]
fn repeats_share_no_seed_and_take_a_tenth() {
    let of = |seed| repeat_options(&Options { seed, ..options(995) });
    let seeds: HashSet<_> = (0..100).flat_map(of).map(|repeat| repeat.seed).chain(0..100).collect();
    assert_eq!(seeds.len(), 600);
    assert_eq!(of(1)[0].budget, Budget::Iterations(100));
}
