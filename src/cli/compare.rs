//! `telpak compare`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::arguments::{Inputs, SearchArguments};
use super::files::{load_network, load_problem};
use super::folder::Folder;
use super::{Fallible, files_of, load_start, watched};
use crate::analysis::margin::{self, Estimate, Repeats, TableCosts};
use crate::analysis::study::Study;
use crate::analysis::{carriers, comparison};
use crate::failures::obstacles;
use crate::io::export::Stage;
use crate::model::{Design, Network, Problem, Tariff, money};
use crate::run::{Method, Options, solve};

const COMBINED: &str = "combined";

pub fn compare(
    inputs: &Inputs,
    tariffs: &[PathBuf],
    combined: bool,
    repeats: usize,
    search: &SearchArguments,
    sources: &[&Path],
) -> Fallible<()> {
    let options = search.options()?;
    let all_names = folder_names(tariffs, combined)?;
    let out = Folder::checked(&inputs.out, &all_names, sources)?;
    let network = load_network(inputs)?;
    let mut problems = comparison::comparable(&load_all(&network, tariffs)?, &all_names)?;
    if combined {
        let tables: Vec<_> = all_names.iter().zip(&problems).map(|(name, part)| (&name[..], &*part.tariff)).collect();
        problems.push(Problem::new(network, Tariff::combination(&tables)?)?);
    }
    let (names, mut problems) = those_that_serve(&all_names, problems, combined, options.max_detour)?;
    let today = search.start.as_deref().map(|path| load_start(path, &problems[0])).transpose()?;

    let mut titles = names.clone();
    // Doing without a carrier may take more changes than a limit allows. Its bill is then a rough one.
    if combined && options.max_changes.is_none() {
        let (more_titles, more): (Vec<_>, Vec<_>) = without_each(&names, &problems, options.max_detour).unzip();
        titles.extend(more_titles);
        problems.extend(more);
    }
    let mut study = Study::new(problems, Vec::new(), today.clone(), options.clone(), false);
    let stages = conduct(&mut study, &titles)?;
    let (repeats, found) = repeat(&study.variants[..names.len()], today.as_ref(), &options, repeats)?;
    study.consider(&found);

    let results = comparison::results_with_margins(&study, &names, &[repeats], options.method != Method::Search);
    let mut files = vec![
        ("compare.csv".to_owned(), comparison::matrix_csv_of(&results, &all_names)),
        ("comparison.csv".to_owned(), comparison::summary_csv(&results)),
    ];
    let mut lines = Vec::new();
    for (at, (result, mut stages)) in results.iter().zip(stages).enumerate() {
        stages.push(Stage { name: "settle".to_owned(), cost: result.optimized, seconds: 0.0 });
        let design = files_of(&study.variants[at], study.design(at), &stages, None, inputs);
        files.extend(design.into_iter().map(|(name, text)| (format!("{}/{name}", result.name), text)));
        let cost = money(result.optimized, &result.statistics.units.currency);
        let change = change_text(&result.estimates.optimized_change);
        lines.push(format!("{}: {cost} a month. {}{change}", result.name, result.sentence));
    }
    if combined {
        let last = names.len() - 1;
        let shares = carriers::shares(&study.variants[last], study.design(last), &study.designs(), options.max_detour);
        files.push(("carriers.csv".to_owned(), carriers::carriers_csv(&shares)));
        lines.extend(shares.into_iter().map(|share| share.sentence));
    }
    out.write(&files)?;
    lines.iter().for_each(|line| println!("{}", line.trim_end()));
    Ok(())
}

/// Runs the study's searches, and returns each variant's stages.
pub fn conduct(study: &mut Study, titles: &[String]) -> Fallible<Vec<Vec<Stage>>> {
    let mut stages = vec![Vec::new(); titles.len()];
    while let Some(task) = study.next_task() {
        let title = &titles[task.variant];
        eprintln!("{title}{}", if task.is_restart { ", again from a cheaper design" } else { "" });
        let outcome = watched(&study.variants[task.variant], &task.options, task.start.as_ref());
        let outcome = outcome.map_err(|cause| under(title, &cause.to_string()))?;
        stages[task.variant].extend(outcome.stages);
        study.submit(task.variant, outcome.design);
    }
    Ok(stages)
}

/// Runs the comparison afresh with other seeds. Returns the costs, and the designs that were found on the way.
fn repeat(
    problems: &[Problem],
    today: Option<&Design>,
    options: &Options,
    count: usize,
) -> Fallible<(Repeats, Vec<Design>)> {
    let mut runs = Vec::new();
    let mut found = Vec::new();
    for (at, options) in margin::repeat_options(options, count).into_iter().enumerate() {
        eprintln!("Repeat {} of {count}, for the margins", at + 1);
        let mut study = Study::new(problems.to_vec(), Vec::new(), today.cloned(), options, false);
        while let Some(task) = study.next_task() {
            let threads = task.options.threads;
            let outcome = solve(&problems[task.variant], &task.options, task.start.as_ref(), threads, |_| {})?;
            study.submit(task.variant, outcome.design);
        }
        runs.push(TableCosts::of(&study));
        found.extend(study.designs());
    }
    Ok((Repeats { share: margin::REPEAT_SHARE, runs }, found))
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

fn under(name: &str, text: &str) -> String {
    text.lines().map(|line| format!("{name}: {line}")).collect::<Vec<_>>().join("\n")
}

fn folder_names(tariffs: &[PathBuf], combined: bool) -> Fallible<Vec<String>> {
    let stem = |path: &PathBuf| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let names: Vec<_> = tariffs.iter().map(stem).chain(combined.then(|| COMBINED.to_owned())).collect();
    match tariffs.iter().zip(&names).enumerate().find(|(at, (_, name))| names[at + 1..].contains(name)) {
        Some((_, (path, name))) => {
            let cause = format!("another tariff is also called {name}, and each needs a folder of its own");
            Err(format!("{}: {cause}", path.display()).into())
        }
        None => Ok(names),
    }
}

/// Reports the faults of all the files together.
fn load_all(network: &Arc<Network>, tariffs: &[PathBuf]) -> Fallible<Vec<Problem>> {
    let mut problems = Vec::new();
    let mut faults = Vec::new();
    for path in tariffs {
        match load_problem(network, Some(path)) {
            Ok(problem) => problems.push(problem),
            Err(fault) => faults.push(fault.to_string()),
        }
    }
    if faults.is_empty() { Ok(problems) } else { Err(faults.join("\n").into()) }
}

/// A table that can't serve every request is a fault, unless it is only a part of a combination that can.
fn those_that_serve(
    names: &[String],
    problems: Vec<Problem>,
    combined: bool,
    max_detour: Option<f64>,
) -> Fallible<(Vec<String>, Vec<Problem>)> {
    let mut serving = Vec::new();
    let mut causes = Vec::new();
    for (name, problem) in names.iter().zip(problems) {
        match obstacles::unserved(&problem, max_detour) {
            Some(unserved) => causes.push(under(name, &unserved.text(&problem.network))),
            None => serving.push((name.clone(), problem)),
        }
    }
    if !causes.is_empty() {
        if !combined || serving.last().is_none_or(|last| last.0 != COMBINED) {
            return Err(causes.join("\n").into());
        }
        eprintln!("{}\nA table that can't serve every request takes part in the combination only.", causes.join("\n"));
    }
    Ok(serving.into_iter().unzip())
}

/// The combination, which is the last of the problems, less each carrier in turn. Those are left out that can't serve
/// every request, or that come to one of the tables.
fn without_each<'a>(
    names: &'a [String],
    problems: &'a [Problem],
    max_detour: Option<f64>,
) -> impl Iterator<Item = (String, Problem)> + 'a {
    let combination = &problems[problems.len() - 1];
    carriers::carriers(&combination.tariff).into_iter().filter_map(move |carrier| {
        let rest = carriers::without(combination, carrier)?;
        let is_a_table =
            matches!(carriers::carriers(&rest.tariff)[..], [only] if names.iter().any(|name| name == only));
        (!is_a_table && obstacles::unserved(&rest, max_detour).is_none()).then(|| (format!("without {carrier}"), rest))
    })
}
