//! The command line: a thin shell over the library, for batch runs and benchmarks.

mod arguments;
mod files;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Arguments, Command, SearchArguments};
use self::files::{load_network, load_problem, load_routes, write_all};
use crate::analysis::study::Study;
use crate::analysis::{changes, comparison};
use crate::io::export::{Stage, design_files};
use crate::model::{Design, Problem, dollars};
use crate::run::{Options, Outcome, solve};

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Runs the `telpak` command on the process's arguments.
pub fn run_command_line() -> ExitCode {
    let done = match Arguments::parse().command {
        Command::Solve { inputs, tariff, search } => load_network(&inputs)
            .and_then(|network| load_problem(&network, tariff.as_deref()))
            .and_then(|problem| solve_one(&problem, &search, &inputs.out)),
        Command::Price { inputs, routes, tariff } => load_network(&inputs)
            .and_then(|network| load_problem(&network, tariff.as_deref()))
            .and_then(|problem| finish(&problem, &load_routes(&routes, &problem)?, &[], Vec::new(), &inputs.out)),
        Command::Compare { inputs, tariff, search } => compare(&inputs, &tariff, &search),
    };
    done.map_or_else(
        |error| {
            error.to_string().lines().for_each(|line| eprintln!("error: {line}"));
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn solve_one(problem: &Problem, search: &SearchArguments, out: &Path) -> Fallible<()> {
    let start = search.start.as_deref().map(|path| load_routes(path, problem)).transpose()?;
    let outcome = watched(problem, &search.options(), start.as_ref(), search.threads.into())?;
    let order =
        start.map(|start| ("change-order.csv".to_owned(), changes::order_csv(problem, &start, &outcome.design)));
    finish(problem, &outcome.design, &outcome.stages, order.into_iter().collect(), out)
}

fn finish(
    problem: &Problem,
    design: &Design,
    stages: &[Stage],
    mut files: Vec<(String, String)>,
    out: &Path,
) -> Fallible<()> {
    files.extend(design_files(problem, design, stages).map(|(name, text)| (name.to_owned(), text)));
    write_all(out, &files)?;
    println!("{} a month", dollars(problem.cost(design)));
    Ok(())
}

/// Reports each new stage on standard error.
fn watched(problem: &Problem, options: &Options, start: Option<&Design>, threads: usize) -> Fallible<Outcome> {
    let mut reported = "";
    Ok(solve(problem, options, start, threads, |progress| {
        if std::mem::replace(&mut reported, progress.stage) != progress.stage {
            let moves = if progress.moves > 0 { format!("  after {} moves", progress.moves) } else { String::new() };
            eprintln!("{:7.2} s  {:<12}{:>18}{moves}", progress.seconds, progress.stage, dollars(progress.cost));
        }
    })?)
}

fn compare(inputs: &arguments::Inputs, tariffs: &[std::path::PathBuf], search: &SearchArguments) -> Fallible<()> {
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
    search.options().check(today.is_some())?;

    let mut study = Study::new(problems, Vec::new(), today, search.options(), false);
    let mut stages = vec![Vec::new(); names.len()];
    while let Some(task) = study.next_task() {
        eprintln!("{}{}", names[task.variant], if task.is_restart { ", again from a cheaper design" } else { "" });
        let outcome =
            watched(&study.variants[task.variant], &task.options, task.start.as_ref(), search.threads.into())?;
        stages[task.variant].extend(outcome.stages);
        study.submit(task.variant, outcome.design);
    }

    let results = comparison::results(&study, &names);
    let mut files = vec![("compare.csv".to_owned(), comparison::matrix_csv(&results))];
    for (at, (result, mut stages)) in results.iter().zip(stages).enumerate() {
        stages.push(Stage { name: "settle".to_owned(), cost: result.optimized, seconds: 0.0 });
        let design = design_files(&study.variants[at], study.design(at), &stages);
        files.extend(design.map(|(name, text)| (format!("{}/{name}", result.name), text)));
    }
    write_all(&inputs.out, &files)?;
    for result in &results {
        println!(
            "{}",
            format!("{}: {} a month. {}", result.name, dollars(result.optimized), result.sentence).trim_end()
        );
    }
    Ok(())
}
