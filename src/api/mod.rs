//! What a Rust program calls: whole runs, with their arguments checked.

mod checks;
mod leases;
mod methods;
mod plans;
mod questions;
mod studies;

use self::checks::{check_fit, check_offered};
pub use self::leases::*;
pub use self::plans::*;
pub use self::questions::*;
pub use self::studies::*;
use crate::analysis::itemized::{self, Itemized};
use crate::export::{self, Story};
use crate::io::{self, Fault, Faults, File, Read};
use crate::model::{Design, Problem, Refusal, Tariff, counted};
use crate::reach::routes_over_leases;
use crate::repair::{Policy, repair};
use crate::run::{self, Options};

/// Reads a table of routes, such as a design's routes.csv. Requests that it leaves out are added at least cost, and so
/// are those whose routes are not on offer or not allowed.
pub fn read_routes(file: File, problem: &Problem) -> Result<Read<Design>, Faults> {
    let mut read = io::read_routes(file, &problem.network, &io::Answers::default())?;
    let built = repair(problem, &read.value, Policy::AsBuilt);
    let built = built.map_err(|impasse| Fault::in_file(file.name, impasse.to_string()))?;
    if let moved @ 1.. = read.value.rerouted_in(&built, &problem.network) {
        let moved = counted(moved, "request", "requests");
        read.notes
            .push(format!("{}: {moved} re-routed at least cost, off what is not on offer or not allowed", file.name));
    }
    read.value = built;
    Ok(read)
}

/// One table that offers every service of these, each named with its table. A link may mix them.
pub fn combine(tables: &[(&str, &Tariff)]) -> Result<Tariff, Refusal> {
    Tariff::combination(tables)
}

/// Finds a design for the problem.
pub fn solve(problem: &Problem, options: &Options) -> Result<Design, Refusal> {
    Ok(run::solve(problem, options, None, |_| {})?.design)
}

/// Improves a design of the same network. [`Options::max_changes`] counts from it.
pub fn solve_from(problem: &Problem, options: &Options, start: &Design) -> Result<Design, Refusal> {
    check_fit(problem, start)?;
    Ok(run::solve(problem, options, Some(start), |_| {})?.design)
}

/// The names and contents of a design's links.csv, routes.csv and summary.json, and with leases of its leases.csv
/// and order-list.csv.
///
/// Routes that the problem doesn't offer are replaced at least cost. If it can't serve a request, there are no files.
pub fn design_files(problem: &Problem, design: &Design) -> Vec<(&'static str, String)> {
    let built = repair(problem, design, Policy::AsBuilt);
    let story = Story { stages: &[], proven: None, today: &routes_over_leases(&problem.network), table: "" };
    built.map(|design| export::design_files(problem, &design, &story)).unwrap_or_default()
}

/// What the design leases on each link, and each request's routes, by the cities' codes.
pub fn itemize(problem: &Problem, design: &Design) -> Result<Itemized, Refusal> {
    check_offered(problem, design)?;
    Ok(itemized::itemize(problem, design))
}
