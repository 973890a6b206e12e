//! `telpak failures`, `protection` and `asks`. Each adds its table to the folder, beside any design that is there.

use std::path::Path;

use super::arguments::{GivenRoutes, Inputs, SearchArguments};
use super::compare::conduct;
use super::files::{load_network, load_problem, load_routes};
use super::folder::Folder;
use super::{Fallible, NAMED_AT_MOST, load_priced, report_weak_backups};
use crate::analysis::asks::asks_csv;
use crate::analysis::study::Study;
use crate::failures::price::{Ladder, protection_csv};
use crate::failures::{backups, failures_csv, survey};
use crate::model::{CityId, counted, money};

pub fn failures(given: &GivenRoutes, sources: &[&Path]) -> Fallible<()> {
    let out = Folder::checked(&given.inputs.out, &[], sources)?;
    let problem = load_problem(&load_network(&given.inputs)?, given.tariff.as_deref())?;
    if let (Some(mismatch), Some(path)) = (problem.mismatch(), &given.tariff) {
        return Err(format!("{}: {mismatch}", path.display()).into());
    }
    let design = load_routes(&given.routes, &problem)?;
    match (&given.tariff, problem.mismatch()) {
        (None, None) => eprintln!("With no --tariff, what could be re-routed assumes the trunks of the 1969 rates."),
        (None, Some(_)) => eprintln!("With no --tariff, each link is taken to be no larger than its load."),
        (Some(_), _) => {}
    }
    report_weak_backups(&problem, &design);

    let network = &problem.network;
    let failures = survey(&problem, &design);
    let weak = backups::weak_backups(network, &design);
    out.add(&[
        ("failures.csv", Some(failures_csv(network, &failures))),
        ("weak-backups.csv", (!weak.is_empty()).then(|| backups::weak_backups_csv(network, &weak))),
    ])?;
    println!("{} {}", failures.sentence, failures.city_sentence);
    Ok(())
}

pub fn protection(inputs: &Inputs, tariff: Option<&Path>, search: &SearchArguments, sources: &[&Path]) -> Fallible<()> {
    let options = search.options()?;
    refuse_a_start(search)?;
    let out = Folder::checked(&inputs.out, &[], sources)?;
    let problem = load_problem(&load_network(inputs)?, tariff)?;
    let ladder = Ladder::new(&problem, inputs.protect, options.max_detour)?;
    let steps = ladder.problems.len();
    let titles: Vec<_> = (1..=steps).map(|step| format!("step {step} of {steps}")).collect();
    let mut study = Study::new(ladder.problems.clone(), Vec::new(), None, options, false);
    conduct(&mut study, &titles)?;
    let (price, _) = ladder.priced(&study.designs()).expect("every step has been searched");
    out.add(&[("protection.csv", Some(protection_csv(&price)))])?;
    println!("{}", price.sentence);
    Ok(())
}

pub fn asks(given: &GivenRoutes, tests: usize, search: &SearchArguments, sources: &[&Path]) -> Fallible<()> {
    let options = search.options()?;
    refuse_a_start(search)?;
    let out = Folder::checked(&given.inputs.out, &[], sources)?;
    let (problem, design) = load_priced(given)?;
    let asks = crate::asks(&problem, &design, &options)?;
    let with_targets = || asks.iter().map_while(|ask| Some((ask, ask.target?)));
    let verdicts =
        with_targets().take(tests).map(|(ask, target)| crate::test_ask(&problem, &design, ask, target, &options));
    let verdicts = verdicts.collect::<Result<Vec<_>, _>>()?;
    out.add(&[("asks.csv", Some(asks_csv(&problem, &asks, &verdicts)))])?;

    println!("{} unused. These prices are estimates:", counted(asks.len(), "quote is", "quotes are"));
    let currency = problem.units().currency;
    for (ask, target) in with_targets().take(NAMED_AT_MOST) {
        let link = problem.network.cities.pair_text(ask.ends.map(CityId));
        let [price, target] = [ask.price, target].map(|cents| money(cents, &currency));
        println!(
            "  {} on {link}, quoted at {price}, would be used at {target}",
            problem.tariff.services[ask.service].name
        );
    }
    verdicts.iter().for_each(|verdict| println!("{}", verdict.sentence));
    Ok(())
}

fn refuse_a_start(search: &SearchArguments) -> Fallible<()> {
    if search.start.is_some() { Err("this command takes no --start".into()) } else { Ok(()) }
}
