//! The command line: a thin shell over the library, for batch runs and benchmarks.

mod arguments;
mod bound;
mod compare;
mod files;
mod folder;
mod output;
mod plan;
mod questions;
mod solve;

use std::error::Error;

use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Arguments, Command};

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Runs the `telpak` command on the process's arguments.
pub fn run_command_line() -> ExitCode {
    let command = Arguments::parse().command;
    let sources = command.sources();
    let done = match &command {
        Command::Solve { inputs, tariff, go_on, search, bound } => {
            solve::solve(inputs, tariff.as_deref(), *go_on, search, bound, &sources)
        }
        Command::Plan { inputs, plan, search } => plan::plan(inputs, plan, search, &sources),
        Command::Price { given } => solve::price(given, &sources),
        Command::Compare { inputs, tariff, combined, study } => {
            compare::compare(inputs, tariff, *combined, study, &sources)
        }
        Command::Sweep { inputs, sweep, study } => questions::sweep(inputs, sweep, study, &sources),
        Command::Failures { given } => questions::failures(given, &sources),
        Command::Protection { inputs, tariff, study } => {
            questions::protection(inputs, tariff.as_deref(), study, &sources)
        }
        Command::Asks { given, test, study } => questions::asks(given, *test, study, &sources),
    };
    done.map_or_else(
        |error| {
            error.to_string().lines().for_each(|line| eprintln!("error: {line}"));
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
