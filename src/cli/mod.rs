//! The command line: a thin shell over the library, for batch runs and benchmarks.

mod arguments;
mod bound;
mod compare;
mod files;
mod folder;
mod questions;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Arguments, Command, GivenRoutes, Inputs, SearchArguments};
use self::bound::BoundArguments;
use self::files::{load_network, load_problem, load_routes};
use self::folder::Folder;
use crate::analysis::{changes, fit};
use crate::failures::backups;
use crate::io::export::{Stage, bounded_design_files};
use crate::io::link_requests::link_requests_csv;
use crate::model::{Cents, CityId, Design, Problem, counted, money};
use crate::run::{Options, Outcome, solve};
use crate::search;

type Fallible<T> = Result<T, Box<dyn Error>>;

const NAMED_AT_MOST: usize = 5;

/// Runs the `telpak` command on the process's arguments.
pub fn run_command_line() -> ExitCode {
    let command = Arguments::parse().command;
    let sources = command.sources();
    let done = match &command {
        Command::Solve { inputs, tariff, go_on, search, bound } => {
            solve_one(inputs, tariff.as_deref(), *go_on, search, bound, &sources)
        }
        Command::Price { given } => price(given, &sources),
        Command::Compare { inputs, tariff, combined, repeats, search } => {
            compare::compare(inputs, tariff, *combined, usize::from(*repeats), search, &sources)
        }
        Command::Failures { given } => questions::failures(given, &sources),
        Command::Protection { inputs, tariff, search } => {
            questions::protection(inputs, tariff.as_deref(), search, &sources)
        }
        Command::Asks { given, test, search } => questions::asks(given, *test, search, &sources),
    };
    done.map_or_else(
        |error| {
            error.to_string().lines().for_each(|line| eprintln!("error: {line}"));
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn solve_one(
    inputs: &Inputs,
    tariff: Option<&Path>,
    go_on: bool,
    search: &SearchArguments,
    bound: &BoundArguments,
    sources: &[&Path],
) -> Fallible<()> {
    let options = search.options()?;
    let out = Folder::checked(&inputs.out, &[], sources)?;
    let mut problem = load_problem(&load_network(inputs)?, tariff)?;
    if go_on {
        for blocked in crate::blocked(&problem, &options)? {
            eprintln!("Going on, though {}.", blocked.sentence);
        }
        problem = crate::servable_part(&problem, &options)?;
    }
    let start = search.start.as_deref().map(|path| load_start(path, &problem)).transpose()?;
    let Outcome { design, stages } = watched(&problem, &options, start.as_ref())?;
    let proven = bound.prove(&problem, problem.cost(&design));
    let mut files = files_of(&problem, &design, &stages, proven, inputs);
    if let Some(start) = &start {
        files.push(("change-order.csv".to_owned(), order(&problem, start, &design)));
    }
    out.write(&files)?;
    println!("{} a month", money(problem.cost(&design), &problem.units().currency));
    Ok(())
}

fn price(given: &GivenRoutes, sources: &[&Path]) -> Fallible<()> {
    let out = Folder::checked(&given.inputs.out, &[], sources)?;
    let (problem, design) = load_priced(given)?;
    report_weak_backups(&problem, &design);
    out.write(&files_of(&problem, &design, &[], None, &given.inputs))?;
    println!("{} a month", money(problem.cost(&design), &problem.units().currency));
    Ok(())
}

/// Routes for a search to start from, with a warning if it is going to drop backups.
fn load_start(path: &Path, problem: &Problem) -> Fallible<Design> {
    let start = load_routes(path, problem)?;
    let backed = start.backups.iter().zip(&problem.network.requests).filter(|(backup, _)| !backup.is_empty());
    if let unasked @ 1.. = backed.filter(|(_, request)| !request.is_protected()).count() {
        eprintln!(
            "{}: {} a backup and no protection, so the search drops it. To keep backups, see --protect.",
            path.display(),
            counted(unasked, "request has", "requests have")
        );
    }
    Ok(start)
}

/// The given routes with the least change that lets them be priced, which is reported.
fn load_priced(given: &GivenRoutes) -> Fallible<(Problem, Design)> {
    let problem = load_problem(&load_network(&given.inputs)?, given.tariff.as_deref())?;
    let routes = load_routes(&given.routes, &problem)?;
    let built = search::as_built(&problem, &routes).map_err(|impasse| impasse.text(&problem))?;
    let design = search::with_backups(&fit::honouring_backups(&problem, &built), &built);
    let design = design.map_err(|impasse| impasse.text(&problem))?;
    let report = |count: usize, what: &str| {
        if count > 0 {
            eprintln!("{}: {} {what}", given.routes.display(), counted(count, "request", "requests"));
        }
    };
    report(fit::rerouted(&routes, &built), "re-routed at least cost, off what is not on offer or not allowed");
    report(fit::rerouted(&built, &design), "given a backup at least cost");
    Ok((problem, design))
}

fn report_weak_backups(problem: &Problem, design: &Design) {
    let network = &problem.network;
    let weak = backups::weak_backups(network, design);
    if !weak.is_empty() {
        eprintln!("{} no diverse backup:", counted(weak.len(), "request has", "requests have"));
    }
    for weak in weak.iter().take(NAMED_AT_MOST) {
        eprintln!("  {}: {}", network.cities.pair_text(network.requests[weak.request as usize].ends), weak.cause);
    }
}

/// The change order, with a warning where its total leaves something out.
fn order(problem: &Problem, before: &Design, after: &Design) -> String {
    let unpriced = changes::between((problem, before), (problem, after)).unpriced;
    if let Some(&first) = unpriced.first() {
        eprintln!(
            "The change order leaves out the cost of {} of the start that the rates can't price, such as {}.",
            counted(unpriced.len(), "link", "links"),
            problem.network.cities.pair_text(first.map(CityId))
        );
    }
    changes::order_csv(problem, before, after)
}

/// The names and contents of a design's files.
fn files_of(
    problem: &Problem,
    design: &Design,
    stages: &[Stage],
    proven: Option<Cents>,
    inputs: &Inputs,
) -> Vec<(String, String)> {
    let mut files =
        Vec::from(bounded_design_files(problem, design, stages, proven).map(|(name, text)| (name.to_owned(), text)));
    if inputs.link_requests {
        files.push(("link-requests.csv".to_owned(), link_requests_csv(problem, design)));
    }
    files
}

/// Reports each new stage on standard error.
fn watched(problem: &Problem, options: &Options, start: Option<&Design>) -> Fallible<Outcome> {
    let currency = problem.units().currency;
    let mut reported = "";
    Ok(solve(problem, options, start, options.threads, |progress| {
        if std::mem::replace(&mut reported, progress.stage) != progress.stage {
            let moves = if progress.moves > 0 { format!("  after {} moves", progress.moves) } else { String::new() };
            eprintln!(
                "{:7.2} s  {:<12}{:>18}{moves}",
                progress.seconds,
                progress.stage,
                money(progress.cost, &currency)
            );
        }
    })?)
}
