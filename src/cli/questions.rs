//! `telpak failures`, `sweep`, `protection` and `asks`. Each adds its table to the folder, beside any design that is there.

use std::path::Path;

use super::Fallible;
use super::arguments::{GivenRoutes, NetworkArguments, StudyArguments, SweepArguments, VariableName};
use super::files::{load_network, load_priced, load_problem, load_routes, load_start};
use super::folder::Folder;
use super::output::{NAMED_AT_MOST, conduct, report_weak_backups};
use crate::analysis::comparison::comparable;
use crate::analysis::protection::ProtectionSteps;
use crate::analysis::sweep::{Sweep, SweepVariable};
use crate::export::{asks_csv, failures_csv, protection_csv, sweep_csv, weak_backups_csv};
use crate::failures::{backups, survey};
use crate::model::{CityId, Problem, Tariff, counted, money};
use crate::run::Options;
use crate::study::{Agenda, Variant};

pub fn failures(given: &GivenRoutes, sources: &[&Path]) -> Fallible<()> {
    let out = Folder::checked(&given.inputs.out, &[], sources)?;
    let problem = load_problem(&given.inputs, &load_network(&given.inputs)?, given.tariff.as_deref())?;
    if let Some(path) = &given.tariff {
        problem.check_units().map_err(|cause| cause.of(&path.display().to_string()))?;
    }
    let design = load_routes(&given.inputs, &given.routes, &problem)?;
    // With leases and no rates, it is the network as it stands that fails.
    let is_as_leased = given.tariff.is_none() && problem.network.has_leases();
    let problem = if is_as_leased { Problem::as_leased(&problem.network) } else { problem };
    match (&given.tariff, problem.check_units().err()) {
        _ if is_as_leased => eprintln!("With no --tariff, every lease is kept and nothing is bought."),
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
        ("weak-backups.csv", (!weak.is_empty()).then(|| weak_backups_csv(network, &weak))),
    ])?;
    println!("{} {}", failures.sentence, failures.city_sentence);
    Ok(())
}

pub fn sweep(
    inputs: &NetworkArguments,
    flags: &SweepArguments,
    study: &StudyArguments,
    sources: &[&Path],
) -> Fallible<()> {
    let options = study.options()?;
    let out = Folder::checked(&inputs.out, &[], sources)?;
    let network = load_network(inputs)?;
    let varied = load_problem(inputs, &network, flags.tariff.as_deref())?;
    let reference =
        flags.reference.as_deref().map_or(Ok(varied.clone()), |path| load_problem(inputs, &network, Some(path)))?;
    let sweep = Sweep::new(variable(flags, &varied.tariff)?, flags.from, flags.to, flags.points);
    let today = study.search.start.as_deref().map(|path| load_start(inputs, path, &reference)).transpose()?;
    let names = ["the reference", "the rate table"].map(String::from);
    let tables = comparable(&[reference, varied], &names)?;
    let [reference, varied] = [0, 1].map(|at| Variant::new(&names[at], options.limit(&tables[at])));
    let curves = sweep.curves(&conduct(Agenda::sweep(reference, varied, &sweep, today)?, &options)?.0, &[]);
    out.add(&[("sweep.csv", Some(sweep_csv(&curves)))])?;

    let meets = |crossing: Option<f64>| crossing.map_or("nowhere in this range".to_owned(), |at| format!("at {at:.4}"));
    let reference = money(curves.reference, &tables[0].units().currency);
    let margin = curves.optimized_crossing_margin.map(|margin| format!(" ± {margin:.4}")).unwrap_or_default();
    let [kept, optimized] = [meets(curves.kept_crossing), meets(curves.optimized_crossing) + &margin];
    match network.has_leases() {
        true => println!("The re-optimized cost meets today's bill of {reference} {optimized}."),
        false => println!(
            "The bill meets the reference's {reference} {kept} with the routes kept, and {optimized} re-optimized."
        ),
    }
    Ok(())
}

fn variable(flags: &SweepArguments, tariff: &Tariff) -> Fallible<SweepVariable> {
    let names: Vec<_> = tariff.services.iter().map(|service| &service.name[..]).collect();
    let place = |name: &str| {
        let place = names.iter().position(|&other| other == name);
        place.ok_or_else(|| format!("the rate table has no service \"{name}\"; it has {}", names.join(", ")))
    };
    let band = usize::from(flags.band) - 1;
    Ok(match (flags.vary, flags.service.as_deref().map(place).transpose()?) {
        (VariableName::PerMile, Some(service)) => SweepVariable::PerMile { service, band },
        (VariableName::PerMonth, Some(service)) => SweepVariable::PerMonth { service, band },
        (VariableName::Demand, None) => SweepVariable::Demand,
        (VariableName::Demand, Some(_)) => return Err("--vary demand takes no --service".into()),
        (_, service) => SweepVariable::Prices { service, carrier: None },
    })
}

pub fn protection(
    inputs: &NetworkArguments,
    tariff: Option<&Path>,
    study: &StudyArguments,
    sources: &[&Path],
) -> Fallible<()> {
    let options = without_a_start(study)?;
    let out = Folder::checked(&inputs.out, &[], sources)?;
    let problem = load_problem(inputs, &load_network(inputs)?, tariff)?;
    let steps = ProtectionSteps::new(&options.limit(&problem), inputs.protect)?;
    let (findings, _) = conduct(Agenda::protection(&steps), &options)?;
    let (price, _) = steps.priced(&findings.designs, &findings.repeats).expect("every step has been searched");
    out.add(&[("protection.csv", Some(protection_csv(&price)))])?;
    println!("{}", format!("{}\n{}", price.sentence, price.backups_sentence).trim_end());
    Ok(())
}

pub fn asks(given: &GivenRoutes, tests: usize, study: &StudyArguments, sources: &[&Path]) -> Fallible<()> {
    let options = without_a_start(study)?;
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

fn without_a_start(study: &StudyArguments) -> Fallible<Options> {
    if study.search.start.is_some() { Err("this command takes no --start".into()) } else { Ok(study.options()?) }
}
