//! `telpak compare`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Fallible;
use super::arguments::{NetworkArguments, StudyArguments};
use super::files::{load_network, load_problem, load_start, table_name};
use super::folder::Folder;
use super::output::{conduct, files_of};
use crate::analysis::{Estimate, carriers, comparison};
use crate::export::{self, Story};
use crate::failures::obstacles::check_servable;
use crate::model::{Network, Problem, Refusal, Tariff, money};
use crate::reach::todays_routes;
use crate::run::Stage;
use crate::study::{Agenda, Variant};

const COMBINED: &str = "combined";

pub fn compare(
    inputs: &NetworkArguments,
    tariffs: &[PathBuf],
    combined: bool,
    study: &StudyArguments,
    sources: &[&Path],
) -> Fallible<()> {
    let options = study.options()?;
    let all_names = folder_names(tariffs, combined)?;
    let out = Folder::checked_for_designs(inputs, &all_names, sources)?;
    let network = load_network(inputs)?;
    let mut problems = comparison::comparable(&load_all(inputs, &network, tariffs)?, &all_names)?;
    if combined {
        let tables: Vec<_> = all_names.iter().zip(&problems).map(|(name, part)| (&name[..], &*part.tariff)).collect();
        problems.push(crate::io::join_stored(network, Tariff::combination(&tables)?)?);
    }
    let tables = all_names.iter().zip(problems).map(|(name, problem)| Variant::new(name, options.limit(&problem)));
    let tables = those_that_serve(tables, combined)?;
    let names: Vec<_> = tables.iter().map(|table| table.title.clone()).collect();
    let today = study.search.start.as_deref().map(|path| load_start(inputs, path, &tables[0].problem)).transpose()?;
    // Doing without a carrier may take more changes than a limit allows. Its bill is then a rough one.
    let agenda = if combined && options.max_changes.is_none() { Agenda::carriers } else { Agenda::comparison };
    let todays_routes = todays_routes(&tables[0].problem.network, today.as_ref());
    let (findings, stages) = conduct(agenda(tables, today), &options)?;

    let results = comparison::results(&findings, &names);
    let mut files = vec![
        ("compare.csv".to_owned(), export::matrix_csv(&results, &all_names)),
        ("comparison.csv".to_owned(), export::comparison_csv(&results)),
    ];
    let mut lines = Vec::new();
    for (at, (result, mut stages)) in results.iter().zip(stages).enumerate() {
        stages.push(Stage { name: "settle".to_owned(), cost: result.optimized, seconds: 0.0 });
        let story = Story { stages: &stages, proven: None, today: &todays_routes, table: &result.name };
        let design = files_of(&findings.variants[at], &findings.designs[at], &story, inputs);
        files.extend(design.into_iter().map(|(name, text)| (format!("{}/{name}", result.name), text)));
        let cost = money(result.optimized, &result.statistics.units.currency);
        let change = change_text(&result.estimates.optimized_change);
        lines.push(format!("{}: {cost} a month. {}{change}", result.name, result.sentence));
    }
    if combined {
        let last = names.len() - 1;
        let shares = carriers::shares(&findings.variants[last], &findings.designs[last], &findings.designs);
        files.push(("carriers.csv".to_owned(), export::carriers_csv(&shares)));
        lines.extend(shares.into_iter().map(|share| share.sentence));
    }
    out.write(&files)?;
    lines.iter().for_each(|line| println!("{}", line.trim_end()));
    Ok(())
}

/// Empty unless the change has a margin.
fn change_text(change: &Estimate) -> String {
    if change.margin_text.is_empty() {
        String::new()
    } else if change.is_too_close {
        format!(" With both re-optimized, the change is too close to call (within {}).", change.margin_text)
    } else {
        format!(
            " With both re-optimized, it costs {} {}.",
            change.monthly,
            if change.cents < 0 { "less" } else { "more" }
        )
    }
}

fn folder_names(tariffs: &[PathBuf], combined: bool) -> Fallible<Vec<String>> {
    let names: Vec<_> =
        tariffs.iter().map(|path| table_name(Some(path))).chain(combined.then(|| COMBINED.to_owned())).collect();
    match tariffs.iter().zip(&names).enumerate().find(|(at, (_, name))| names[at + 1..].contains(name)) {
        Some((_, (path, name))) => {
            let cause = format!("another tariff is also called {name}, and each needs a folder of its own");
            Err(format!("{}: {cause}", path.display()).into())
        }
        None => Ok(names),
    }
}

/// Reports the faults of all the files together.
fn load_all(inputs: &NetworkArguments, network: &Arc<Network>, tariffs: &[PathBuf]) -> Fallible<Vec<Problem>> {
    let mut problems = Vec::new();
    let mut faults = Vec::new();
    for path in tariffs {
        match load_problem(inputs, network, Some(path)) {
            Ok(problem) => problems.push(problem),
            Err(fault) => faults.push(fault.to_string()),
        }
    }
    if faults.is_empty() { Ok(problems) } else { Err(faults.join("\n").into()) }
}

/// A table that can't serve every request is a fault, unless it is only a part of a combination that can.
fn those_that_serve(tables: impl Iterator<Item = Variant>, combined: bool) -> Fallible<Vec<Variant>> {
    let mut serving = Vec::new();
    let mut causes = Vec::new();
    for table in tables {
        match check_servable(&table.problem) {
            Err(impasse) => causes.push(Refusal::from(impasse).of(&table.title).0),
            Ok(()) => serving.push(table),
        }
    }
    if !causes.is_empty() {
        if !combined || serving.last().is_none_or(|last| last.title != COMBINED) {
            return Err(causes.join("\n").into());
        }
        eprintln!("{}\nA table that can't serve every request takes part in the combination only.", causes.join("\n"));
    }
    Ok(serving)
}
