//! The command line: a thin shell over the library, for batch runs and benchmarks.

mod arguments;
mod files;
mod folder;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Arguments, Command, Inputs, SearchArguments};
use self::files::{load_network, load_problem, load_routes};
use self::folder::Folder;
use crate::analysis::study::Study;
use crate::analysis::{changes, comparison};
use crate::io::export::{Stage, design_files};
use crate::io::link_requests::link_requests_csv;
use crate::model::{Design, Problem, dollars};
use crate::run::{Options, Outcome, solve};

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Runs the `telpak` command on the process's arguments.
pub fn run_command_line() -> ExitCode {
    let command = Arguments::parse().command;
    let sources = command.sources();
    let done = match &command {
        Command::Solve { inputs, tariff, search } => solve_one(inputs, tariff.as_deref(), search, &sources),
        Command::Price { inputs, routes, tariff } => price(inputs, routes, tariff.as_deref(), &sources),
        Command::Compare { inputs, tariff, search } => compare(inputs, tariff, search, &sources),
    };
    done.map_or_else(
        |error| {
            error.to_string().lines().for_each(|line| eprintln!("error: {line}"));
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn solve_one(inputs: &Inputs, tariff: Option<&Path>, search: &SearchArguments, sources: &[&Path]) -> Fallible<()> {
    let options = search.options()?;
    let out = Folder::checked(&inputs.out, &[], sources)?;
    let problem = load_problem(&load_network(inputs)?, tariff)?;
    let start = search.start.as_deref().map(|path| load_routes(path, &problem)).transpose()?;
    let Outcome { design, stages } = watched(&problem, &options, start.as_ref())?;
    let mut files = files_of(&problem, &design, &stages, inputs);
    if let Some(start) = &start {
        files.push(("change-order.csv".to_owned(), changes::order_csv(&problem, start, &design)));
    }
    out.write(&files)?;
    println!("{} a month", dollars(problem.cost(&design)));
    Ok(())
}

fn price(inputs: &Inputs, routes: &Path, tariff: Option<&Path>, sources: &[&Path]) -> Fallible<()> {
    let out = Folder::checked(&inputs.out, &[], sources)?;
    let problem = load_problem(&load_network(inputs)?, tariff)?;
    let design = load_routes(routes, &problem)?;
    out.write(&files_of(&problem, &design, &[], inputs))?;
    println!("{} a month", dollars(problem.cost(&design)));
    Ok(())
}

/// The names and contents of a design's files.
fn files_of(problem: &Problem, design: &Design, stages: &[Stage], inputs: &Inputs) -> Vec<(String, String)> {
    let mut files = Vec::from(design_files(problem, design, stages).map(|(name, text)| (name.to_owned(), text)));
    if inputs.link_requests {
        files.push(("link-requests.csv".to_owned(), link_requests_csv(problem, design)));
    }
    files
}

/// Reports each new stage on standard error.
fn watched(problem: &Problem, options: &Options, start: Option<&Design>) -> Fallible<Outcome> {
    let mut reported = "";
    Ok(solve(problem, options, start, options.threads, |progress| {
        if std::mem::replace(&mut reported, progress.stage) != progress.stage {
            let moves = if progress.moves > 0 { format!("  after {} moves", progress.moves) } else { String::new() };
            eprintln!("{:7.2} s  {:<12}{:>18}{moves}", progress.seconds, progress.stage, dollars(progress.cost));
        }
    })?)
}

fn compare(inputs: &Inputs, tariffs: &[PathBuf], search: &SearchArguments, sources: &[&Path]) -> Fallible<()> {
    let options = search.options()?;
    let names: Vec<_> =
        tariffs.iter().map(|path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned()).collect();
    if let Some(at) = (1..names.len()).find(|&at| names[..at].contains(&names[at])) {
        return Err(format!(
            "{}: another tariff is also called {}, and each needs a folder of its own",
            tariffs[at].display(),
            names[at]
        )
        .into());
    }
    let out = Folder::checked(&inputs.out, &names, sources)?;
    let network = load_network(inputs)?;
    let (problems, errors): (Vec<_>, Vec<_>) =
        tariffs.iter().map(|path| load_problem(&network, Some(path))).partition(Result::is_ok);
    if !errors.is_empty() {
        return Err(errors
            .into_iter()
            .filter_map(Result::err)
            .map(|error| error.to_string())
            .collect::<Vec<_>>()
            .join("\n")
            .into());
    }
    let problems: Vec<_> = problems.into_iter().flatten().collect();
    let today = search.start.as_deref().map(|path| load_routes(path, &problems[0])).transpose()?;

    let mut study = Study::new(problems, Vec::new(), today, options, false);
    let mut stages = vec![Vec::new(); names.len()];
    while let Some(task) = study.next_task() {
        eprintln!("{}{}", names[task.variant], if task.is_restart { ", again from a cheaper design" } else { "" });
        let outcome = watched(&study.variants[task.variant], &task.options, task.start.as_ref())?;
        stages[task.variant].extend(outcome.stages);
        study.submit(task.variant, outcome.design);
    }

    let results = comparison::results(&study, &names);
    let mut files = vec![("compare.csv".to_owned(), comparison::matrix_csv(&results))];
    for (at, (result, mut stages)) in results.iter().zip(stages).enumerate() {
        stages.push(Stage { name: "settle".to_owned(), cost: result.optimized, seconds: 0.0 });
        let design = files_of(&study.variants[at], study.design(at), &stages, inputs);
        files.extend(design.into_iter().map(|(name, text)| (format!("{}/{name}", result.name), text)));
    }
    out.write(&files)?;
    for result in &results {
        println!(
            "{}",
            format!("{}: {} a month. {}", result.name, dollars(result.optimized), result.sentence).trim_end()
        );
    }
    Ok(())
}
